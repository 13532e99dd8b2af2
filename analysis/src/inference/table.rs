//! Stores the facts about each node of the tree, in four bytes a node.

use es4c_parser::ast::NodeId;
use rustc_hash::FxHashMap;

use super::Inferred;
use crate::model::{Model, Type, UnitId};

const RECENT: usize = 512;
const MARK: u32 = 1;

#[derive(Clone, Default)]
pub(super) struct Table<'a> {
    /// For each node of each unit: an index into `values`, shifted left, and a mark in the lowest
    /// bit. A marked expression is pure, and a marked statement never completes.
    nodes: Vec<Vec<u32>>,
    /// The first is a placeholder: index 0 means that nothing is known.
    values: Vec<Inferred<'a>>,
    /// A direct-mapped cache over `values`, which keeps most repeats out of it.
    recent: Vec<u32>,
    /// What an assignment stores, where that is not its own value.
    stored: FxHashMap<(UnitId, NodeId), u32>,
}

impl<'a> Table<'a> {
    pub fn new(model: &Model<'a>) -> Self {
        Table {
            nodes: model.units.iter().map(|unit| vec![0; unit.source.file.node_count as usize]).collect(),
            values: vec![Inferred::NOTHING],
            recent: vec![0; RECENT],
            stored: FxHashMap::default(),
        }
    }

    pub fn value(&self, unit: UnitId, node: NodeId) -> Option<Inferred<'a>> {
        self.at(self.entry(unit, node) >> 1)
    }

    pub fn stored(&self, unit: UnitId, node: NodeId) -> Option<Inferred<'a>> {
        self.stored.get(&(unit, node)).map_or_else(|| self.value(unit, node), |&index| self.at(index))
    }

    pub fn is_marked(&self, unit: UnitId, node: NodeId) -> bool {
        self.entry(unit, node) & MARK != 0
    }

    pub fn set_expr(&mut self, unit: UnitId, node: NodeId, value: Inferred<'a>, is_pure: bool) {
        self.nodes[unit.index()][node.index()] = self.intern(value) << 1 | u32::from(is_pure);
    }

    pub fn set_stmt(&mut self, unit: UnitId, node: NodeId, can_complete: bool) {
        self.nodes[unit.index()][node.index()] = u32::from(!can_complete);
    }

    pub fn set_stored(&mut self, unit: UnitId, node: NodeId, value: Inferred<'a>) {
        let index = self.intern(value);
        self.stored.insert((unit, node), index);
    }

    /// Takes the facts of a later pass, which began as a copy of this table. Where that found no
    /// value, the code cannot run, and keeps the facts that it had.
    pub fn update(&mut self, later: Table<'a>) {
        let has_value = |index: u32| index == 0 || !later.values[index as usize].is_empty();
        for (old, &new) in self.nodes.iter_mut().flatten().zip(later.nodes.iter().flatten()) {
            *old = if has_value(new >> 1) { new } else { *old };
        }
        self.stored.extend(later.stored.iter().filter(|&(_, &index)| has_value(index)));
        self.values = later.values;
    }

    /// Keeps only what a pass has found out, where it began as a copy of `earlier`.
    pub fn forget_unchanged(&mut self, earlier: &Table<'a>) {
        for (new, &old) in self.nodes.iter_mut().flatten().zip(earlier.nodes.iter().flatten()) {
            if *new == old || self.values[(*new >> 1) as usize].is_empty() {
                *new = 0;
            }
        }
    }

    /// A copy with the values of an earlier stage of the same pass, where that has any.
    pub fn narrowed_by(&self, stage: &Table<'a>) -> Table<'a> {
        let mut narrowed = self.clone();
        for (wide, &narrow) in narrowed.nodes.iter_mut().flatten().zip(stage.nodes.iter().flatten()) {
            *wide = if narrow == 0 { *wide } else { narrow };
        }
        let is_narrowed = |&(unit, node): &(UnitId, NodeId)| stage.entry(unit, node) != 0;
        let has_value = |index: u32| !stage.values[index as usize].is_empty();
        narrowed.stored.extend(stage.stored.iter().filter(|&(node, &index)| is_narrowed(node) && has_value(index)));
        narrowed
    }

    fn entry(&self, unit: UnitId, node: NodeId) -> u32 {
        self.nodes.get(unit.index()).map_or(0, |nodes| nodes[node.index()])
    }

    fn at(&self, index: u32) -> Option<Inferred<'a>> {
        (index != 0).then(|| self.values[index as usize])
    }

    fn intern(&mut self, value: Inferred<'a>) -> u32 {
        let class = if let Some(Type::Class(class)) = value.object_type { class.0 + 1 } else { 0 };
        let bits = value.min.to_bits()
            ^ value.max.to_bits().rotate_left(29)
            ^ u64::from(value.kinds.bits() ^ class << 20)
            ^ u64::from(value.sites.bits()) << 8;
        let slot = &mut self.recent[((bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % RECENT];
        if self.values[*slot as usize] != value {
            *slot = self.values.len() as u32;
            self.values.push(value);
        }
        *slot
    }
}
