//! Building an expression again, with other leaves or in another graph.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, NodeId};

impl Graph {
    /// The expressions `roots`, with each node for which `replacement` gives one replaced by it.
    pub fn replace_leaves(
        &mut self,
        roots: &[NodeId],
        replacement: impl Fn(Node) -> Option<NodeId>,
    ) -> Vec<NodeId> {
        let mut images = FxHashMap::default();
        for id in self.reachable(roots.iter().copied()) {
            let node = self[id].map(|operand| images[&operand]);
            images.insert(id, replacement(node).unwrap_or_else(|| self.insert(node)));
        }
        roots.iter().map(|root| images[root]).collect()
    }

    /// The expression `root` of another graph.
    pub fn copy_of(&mut self, other: &Self, root: NodeId) -> NodeId {
        let mut images = FxHashMap::default();
        for id in other.reachable([root]) {
            let image = match other.as_number(id) {
                Some(value) => self.number(value.clone()),
                None => self.insert(other[id].map(|operand| images[&operand])),
            };
            images.insert(id, image);
        }
        images[&root]
    }
}
