//! Remembering the results of a pure function, so that forgetting one changes nothing but the time.

use std::cell::RefCell;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::LocalKey;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::Stop;

/// A table is emptied when it has this many entries. So many pieces take about 10 MB.
const CAPACITY: usize = 1 << 14;

type Table<K, V> = FxHashMap<K, Arc<V>>;

/// A table for each thread, which needs no lock, in front of one that all share.
pub(crate) struct Cache<K: 'static, V: 'static> {
    own: &'static LocalKey<RefCell<Table<K, V>>>,
    shared: Mutex<Table<K, V>>,
}

impl<K: Copy + Eq + Hash, V> Cache<K, V> {
    pub const fn new(own: &'static LocalKey<RefCell<Table<K, V>>>) -> Self {
        let shared = Mutex::new(Table::with_hasher(FxBuildHasher));
        Self { own, shared }
    }

    /// Reads the value of `key`. What `make` gives must depend on the key alone. It is `None` if
    /// that is yet to be made, and the thread is to stop.
    pub fn read<R>(&self, key: K, make: impl FnOnce() -> V, read: impl Fn(&V) -> R) -> Option<R> {
        if let Some(result) = self.own.with_borrow(|own| own.get(&key).map(|it| read(it))) {
            return Some(result);
        }
        let shared = || self.shared.lock().unwrap_or_else(PoisonError::into_inner);
        let known = shared().get(&key).cloned();
        let value = known.or_else(|| {
            // A value is not kept if a stop may have cut a part of its making short.
            let value = (!Stop::is_due_here()).then(make);
            let value = Arc::new(value.filter(|_| !Stop::is_due_here())?);
            keep(&mut shared(), key, &value);
            Some(value)
        })?;
        self.own.with_borrow_mut(|own| keep(own, key, &value));
        Some(read(&value))
    }
}

fn keep<K: Eq + Hash, V>(table: &mut Table<K, V>, key: K, value: &Arc<V>) {
    if table.len() >= CAPACITY {
        table.clear();
    }
    table.insert(key, Arc::clone(value));
}
