//! The library's public items, as a user's program names them.

use std::sync::Arc;
use std::time::Duration;

use allroots::kinematics::{Arm, ArmBuilder, Pose, Robot};
use allroots::plot::{Plot, Subdivision};
use allroots::{
    Answer, Builder, Cases, Certificate, Checkpoint, CheckpointError, CheckpointFault,
    ComplexDisplay, Conversion, Decoration, Error, Evaluation, Evaluator, Expr, Flaw, Format,
    Interval, Limit, Method, Options, Progress, ReadError, Reason, Region, Root, Solver, Stats,
    Status, System, UnknownFormat, Verification, Verifier, VerifyError,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const WAVES: &str = "tests/compatibility/stored/waves.eqs";

fn waves() -> Result<Solver, Error> {
    Solver::new(&System::from_file(WAVES)?)
}

#[test]
fn systems_are_read_and_written() -> Outcome {
    let system = System::from_file_as(WAVES, "eqs".parse()?)?;
    assert!(system.variables().eq(["x"]) && system.parameters().eq(["a"]));
    let Conversion { text, warnings, .. } = system.to_minibex();
    assert!(!warnings.is_empty());
    let again = System::read(text.as_bytes(), "waves", Some(Format::Minibex))?;
    assert_eq!(
        allroots::solve(&again.to_string().parse()?)?.roots().len(),
        6
    );
    assert!(matches!("?".parse::<Format>(), Err(UnknownFormat { .. })));
    let Err(Error::Read(error)) = System::read(&b"x = "[..], "text", Some(Format::Eqs)) else {
        panic!("the text is wrong");
    };
    let error: ReadError = error;
    assert!(error.line() == Some(1) && error.column().is_some());
    assert!(error.render(false).contains("text"));

    let complex = "var z in [-2, 2]; z^2 = -1"
        .parse::<System>()?
        .split_complex()?;
    let answer = allroots::solve(&complex)?;
    let shown: ComplexDisplay = answer.display_complex();
    assert!(shown.to_string().contains("2 roots"));
    Ok(())
}

#[test]
fn systems_are_built() -> Outcome {
    let mut builder: Builder = System::builder();
    let (x, t) = (builder.var("x", 0.0, builder.pi()), builder.angle("t"));
    let (a, b) = (builder.param("a", 4.0), builder.param_in("b", 0.0, 0.1));
    builder.equation(x.powi(2) - a);
    builder.equation(t.sin() * 2.0 + -builder.constant(1.0) / 1.0);
    builder.implied(x.pow(3.0) - 2.0 * a);
    builder.at_least(t.cos().min(x).max(-1.0), b);
    builder.at_most(
        [x.exp(), x.sqrt(), x.atan2(1.0)].into_iter().sum::<Expr>(),
        99.0,
    );
    let answer = Solver::new(&builder.build()?)?.solve()?;
    assert_eq!((answer.roots().len(), answer.implied_equations()), (1, 1));
    Ok(())
}

#[test]
fn answers_are_read() -> Outcome {
    let (solver, boxes) = (waves()?, Subdivision::new());
    let options = Options::new()
        .timeout(Duration::from_secs(600))
        .threads(2)
        .max_roots(Options::DEFAULT_MAX_ROOTS)
        .min_width(1e-9)
        .method(Method::Auto)
        .certificate(Certificate::Krawczyk)
        .cancel_on(Arc::default())
        .on_progress(|it: Progress| assert!(it.settled <= 1.0 && it.roots as u64 <= it.boxes))
        .record(&boxes);
    let answer: Answer = solver.solve_with(&options)?;
    assert!(answer.is_complete() && answer.limit().is_none() && answer.pending().is_empty());
    assert!(answer.variables() == ["x"] && answer.parameters().all(|(_, a)| a.contains(0.5)));
    let root: &Root = &answer.roots()[0];
    assert!(root.bounds()[0].contains(root.point()[0]) && !root.on_boundary());
    assert_eq!(root.certificate(), Certificate::Krawczyk);
    let Stats {
        boxes: count,
        compile_time,
        search_time,
        ..
    } = answer.stats();
    assert!(count > 0 && compile_time + search_time > Duration::ZERO);
    let plot = Plot::new(&solver, &answer).subdivision(&boxes);
    assert!(plot.to_svg()?.contains("<svg"));
    let (mut json, mut csv) = (Vec::new(), Vec::new());
    answer.write_json(&mut json)?;
    answer.write_csv(&mut csv)?;
    assert!(json.starts_with(b"{\"format\":1,") && csv.starts_with(b"kind,x,"));

    let answer = solver.solve_with(&Options::new().param("a", 2.0))?;
    assert!(answer.roots().is_empty());
    let answer = allroots::solve(&include_str!("stored/touch.eqs").parse()?)?;
    let region: &Region = &answer.undecided()[0];
    assert_eq!(
        (answer.status(), region.reason()),
        (Status::Undecided, Reason::Singular)
    );
    assert!(region.bounds()[0].contains(region.point()[0]) && !region.reason().advice().is_empty());
    let unknown = solver.solve_with(&Options::new().param_text("b", "pi"));
    assert!(matches!(unknown, Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn equations_are_evaluated() -> Outcome {
    let (solver, unit) = (waves()?, Interval::new(0.0, 1.0).unwrap());
    let sum = -unit + unit * unit - unit / Interval::new(1.0, 1.0).unwrap();
    assert!(sum.lo() <= -2.0 && sum.hi() < Interval::ENTIRE.hi() && sum.mid() < sum.width());
    let mut evaluator: Evaluator = solver.evaluator(&Options::new().param_in("a", unit))?;
    let found: &Evaluation = evaluator.evaluate(&[unit])?;
    assert!(found.decoration() == Decoration::Smooth && found.values()[0].contains(0.0));
    assert!(found.partial(0, 0).unwrap().contains(1.0) && found.partials().count() == 1);
    assert!(solver.inspect().contains("cos(x)"));
    Ok(())
}

#[test]
fn cases_are_solved_together() -> Outcome {
    let (solver, cases) = (waves()?, Cases::sweep("a", "0", "2", 2)?);
    let answers = solver.solve_each(&cases, &Options::new())?;
    assert!(
        cases
            .report(&answers)
            .to_string()
            .contains("6 roots proved in 2 cases")
    );
    cases.write_csv(&answers, std::io::sink())?;
    Plot::sweep(&solver, "a", &answers).to_svg()?;
    Plot::batch(&solver, &answers).axes("a", "x").to_svg()?;
    let cases = Cases::from_csv(&b"a\n1\n"[..], "table", ["a"])?;
    assert!(cases.names().eq(["a"]) && cases.options(&Options::new()).count() == cases.len());
    Ok(())
}

#[test]
fn a_stored_answer_is_verified() -> Outcome {
    let solver = waves()?;
    let verifier = Verifier::new(solver.system()).options(&Options::new());
    let stored = include_str!("stored/waves.json");
    let report: Verification = verifier.verify_json(stored.as_bytes())?;
    assert!(report.roots() == 6 && report.on_bounds().is_empty());
    let moved = verifier.verify_json(stored.replace(r#""a":0.5"#, r#""a":0.4"#).as_bytes());
    assert_eq!(
        moved.err(),
        Some(VerifyError::Root {
            index: 0,
            flaw: Flaw::NoSolution
        })
    );
    let refined = verifier.refine(solver.solve()?, 3)?;
    assert_eq!(refined.roots()[0].digits().unwrap(), ["2.62"]);
    assert_eq!(verifier.verify(&refined)?.roots(), 6);
    let too_many = verifier.refine(refined, Verifier::MAX_DIGITS + 1);
    assert_eq!(too_many.err(), Some(VerifyError::Digits));
    Ok(())
}

#[test]
fn a_stored_checkpoint_is_resumed() -> Outcome {
    let (solver, folder) = (waves()?, tempfile::tempdir()?);
    let checkpoint = Checkpoint::resume("tests/compatibility/stored/waves.checkpoint")
        .save_to(folder.path().join("resumed"))
        .every(Checkpoint::DEFAULT_INTERVAL)
        .on_failure(|error| panic!("{error}"));
    let answer = solver.solve_with_checkpoint(&Options::new(), &checkpoint)?;
    assert_eq!(answer.roots().len(), 6);

    let path = folder.path().join("new");
    let start =
        || solver.solve_with_checkpoint(&Options::new().max_roots(1), &Checkpoint::create(&path));
    assert_eq!(start()?.limit(), Some(Limit::MaxRoots));
    let Err(Error::Checkpoint(error)) = start() else {
        panic!("the file is taken");
    };
    let error: CheckpointError = error;
    assert!(error.path() == path && matches!(error.fault(), CheckpointFault::Occupied));
    Ok(())
}

#[test]
fn arms_reach_poses() -> Outcome {
    let (arm, at) = (Arm::from_urdf("examples/arm.urdf")?, [0.4, 0.2, 0.3]);
    let table = "x,y,z,roll,pitch,yaw\n0.4,0.2,0.3,180,0,0";
    let cases = Cases::from_csv(table.as_bytes(), "poses", Pose::columns())?;
    let down = Pose::from_rpy_degrees(at, [180.0, 0.0, 0.0])?;
    let poses = [
        Pose::from_quaternion(at, [1.0, 0.0, 0.0, 0.0])?,
        Pose::from_rotation(at, [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]])?,
        Pose::from_matrix(down.matrix())?,
        Pose::from_cases_in_degrees(&cases)?[0],
    ];
    assert_eq!(Pose::from_cases(&cases)?.len(), 1);
    for mut answer in arm.solve_each(&poses, &Options::new())? {
        arm.sort_by_distance(&mut answer, &[0.0; 6])?;
        assert!(arm.report(&answer).to_string().contains("4 postures"));
        assert!((arm.forward(answer.roots()[0].point())?[0][3] - 0.4).abs() < 1e-9);
    }
    assert!(
        arm.system(&Pose::from_rpy(at, [3.0; 3])?)?
            .variables()
            .eq(arm.joints())
    );

    let robot = Robot::from_file("examples/arm.urdf")?;
    assert!(robot.links().any(|it| it == "wrist") && "<a/>".parse::<Robot>().is_err());
    let builder: ArmBuilder = robot.arm().base("base").tip("wrist").degrees();
    let arm = builder.fix("forearm_roll", 0.0).position_only().build()?;
    let far = Pose::from_position([9.0; 3])?;
    assert!(arm.solve(&far)?.roots().is_empty());
    assert!(arm.solve_with(&far, &Options::new())?.is_complete());
    Ok(())
}
