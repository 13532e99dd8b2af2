//! The variables in which generated code holds a value for a moment.
//!
//! They are used again as soon as they are free, which matters to MuJS: the variables of all the
//! active calls must fit in 256 slots.

use es4c_emit::js;
use es4c_emit::visit::{Visit, walk_expression};

use super::Context;
use crate::builder::Js;
use crate::longs::Long;
use crate::names::NamePool;

/// The search for unused temporaries ends after so many nodes, which keeps nested functions linear.
const MOST_SEARCHED: usize = 1000;

#[derive(Default)]
pub struct Temporaries<'a> {
    in_use: InUse,
    /// For each of `$t1`, `$t2`..., how many values the function holds in it.
    uses: Vec<usize>,
    scratch: Vec<&'a str>,
}

#[derive(Clone, Copy, Default)]
struct InUse {
    /// How many belong to the statements and expressions that are still being lowered.
    held: usize,
    /// How many the finished operands use. The next operand may use these, but its operator not.
    spent: usize,
}

impl<'a> Temporaries<'a> {
    /// All that the function must declare.
    pub fn variables(&self, names: &mut NamePool<'a>) -> impl Iterator<Item = &'a str> {
        let needed = (0..self.uses.len()).filter(|&index| self.uses[index] > 0);
        self.scratch.iter().copied().chain(needed.map(|index| names.temporary(index).name))
    }
}

impl<'a> Context<'_, 'a> {
    /// A variable that is free again when the current statement ends.
    pub fn temporary(&mut self) -> Js<'a> {
        let temporaries = &mut self.frame().temporaries;
        let index = temporaries.in_use.held.max(temporaries.in_use.spent);
        temporaries.in_use.held = index + 1;
        temporaries.uses.resize(temporaries.uses.len().max(index + 1), 0);
        temporaries.uses[index] += 1;
        self.names.temporary(index).js
    }

    /// Whether an expression is one of this function's temporaries or scratch variables.
    pub fn is_temporary(&mut self, expr: Js<'a>) -> bool {
        let is_scratch = expr.as_name().is_some_and(|name| self.frame().temporaries.scratch.contains(&name));
        is_scratch || self.index_of_temporary(expr).is_some()
    }

    /// Takes back one use of a temporary, for a value that turned out not to need it.
    pub fn give_back(&mut self, temporary: Js<'a>) -> bool {
        self.index_of_temporary(temporary).map(|index| self.frame().temporaries.uses[index] -= 1).is_some()
    }

    /// Takes back those that a function's finished body does not name. Some were for the words of a
    /// long that nothing came to use.
    pub fn forget_unused_temporaries(&mut self, body: &[js::Stmt<'a>]) {
        let count = self.frame().temporaries.uses.len();
        if count < 2 {
            return;
        }
        let unseen = (0..count).map(|index| (index, self.names.temporary(index).name)).collect();
        let mut search = Search { unseen, budget: MOST_SEARCHED };
        body.iter().for_each(|statement| search.statement(statement));
        if search.budget > 0 {
            search.unseen.iter().for_each(|&(index, _)| self.frame().temporaries.uses[index] = 0);
        }
    }

    fn index_of_temporary(&mut self, expr: Js<'a>) -> Option<usize> {
        let name = expr.as_name()?;
        (0..self.frame().temporaries.uses.len()).rfind(|&index| self.names.temporary(index).name == name)
    }

    /// A variable that all uses of the same hint in this function share, so it holds nothing long.
    pub fn scratch(&mut self, hint: &str) -> Js<'a> {
        let variable = self.names.generated(hint);
        let scratch = &mut self.frame().temporaries.scratch;
        if !scratch.contains(&variable.name) {
            scratch.push(variable.name);
        }
        variable.js
    }

    /// Frees the temporaries that `lower` takes. It must lower whole expressions: one around them
    /// could be given the same temporary for a value that has to outlast them.
    pub fn with_temporaries<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.frame().temporaries.in_use;
        let lowered = lower(self);
        self.frame().temporaries.in_use = before;
        lowered
    }

    /// Lowers an operand, whose temporaries are free for the next once it has been evaluated.
    pub fn as_operand(&mut self, lower: impl FnOnce(&mut Self) -> Js<'a>) -> Js<'a> {
        let before = self.frame().temporaries.in_use;
        self.frame().temporaries.in_use.spent = 0;
        let operand = lower(self);
        // The words of a long are read by its operator, after the other operand has run.
        let is_read_later = Long::of(operand).is_some();
        let after = &mut self.frame().temporaries.in_use;
        after.spent = after.spent.max(after.held).max(before.spent);
        after.held = if is_read_later { after.spent } else { before.held };
        operand
    }
}

struct Search<'a> {
    unseen: Vec<(usize, &'a str)>,
    budget: usize,
}

impl<'a> Visit<'a> for Search<'a> {
    fn expression(&mut self, expr: &js::Expr<'a>) {
        self.budget = self.budget.saturating_sub(1);
        match expr.kind {
            _ if self.budget == 0 || self.unseen.is_empty() => {}
            js::ExprKind::Name(name) if name.starts_with('$') => self.unseen.retain(|&(_, it)| it != name),
            _ => walk_expression(self, expr),
        }
    }
}
