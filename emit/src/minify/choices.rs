//! The shortest expression that gives one of two values.
//!
//! ```text
//! a === b ? true : c             =>    a === b || c
//! a === b ? (a = 1) : (a = 2)    =>    a = a === b ? 1 : 2
//! ```

use crate::js::{BinaryOp, Expr, ExprKind, Origin, UnaryOp};
use bumpalo::Bump;

const MOST_NESTED: usize = 3;

/// What stands for `if (test) a; else b;`, unless that would nest too deep.
pub(super) fn choice<'a>(
    test: &'a Expr<'a>,
    a: &'a Expr<'a>,
    b: &'a Expr<'a>,
    arena: &'a Bump,
) -> Option<&'a Expr<'a>> {
    use ExprKind::{Assign, Conditional, Name};
    let node = |kind| &*arena.alloc(Expr { origin: Origin::NONE, kind });
    if let (Assign { op: None, target, value: a }, Assign { op: None, target: other, value: b }) = (a.kind, b.kind)
        && matches!((target.kind, other.kind), (Name(one), Name(other)) if one == other)
        && runs_no_code(test)
    {
        return Some(node(Assign { op: None, target, value: choice(test, a, b, arena)? }));
    }
    let (test, then, otherwise) = negated(test).map_or((test, a, b), |operand| (operand, b, a));
    let kind = as_operator(test, then, otherwise, arena).unwrap_or(Conditional { test, then, otherwise });
    (!nests(a, MOST_NESTED) && !nests(b, MOST_NESTED)).then(|| node(kind))
}

/// A `?:` with a constant for an arm, as `||` or `&&`.
pub(super) fn as_operator<'a>(
    test: &'a Expr<'a>,
    then: &'a Expr<'a>,
    otherwise: &'a Expr<'a>,
    arena: &'a Bump,
) -> Option<ExprKind<'a>> {
    let not =
        |operand| &*arena.alloc(Expr { origin: Origin::NONE, kind: ExprKind::Unary { op: UnaryOp::Not, operand } });
    let (op, left, right) = match (truth(then), truth(otherwise)) {
        (Some(true), None) if is_boolean(test) => (BinaryOp::Or, test, otherwise),
        (None, Some(false)) if is_boolean(test) => (BinaryOp::And, test, then),
        (Some(false), None) if matches!(test.kind, ExprKind::Name(_)) => (BinaryOp::And, not(test), otherwise),
        _ => return None,
    };
    Some(ExprKind::Binary { op, left, right })
}

pub(super) fn negated<'a>(test: &Expr<'a>) -> Option<&'a Expr<'a>> {
    if let ExprKind::Unary { op: UnaryOp::Not, operand } = test.kind { Some(operand) } else { None }
}

/// The value of `!0` or `!1`.
fn truth(expr: &Expr) -> Option<bool> {
    if let ExprKind::Number(number @ (0.0 | 1.0)) = negated(expr)?.kind { Some(number == 0.0) } else { None }
}

/// ExtendScript lets an object define `<` and `==`, so those do not count.
fn is_boolean(expr: &Expr) -> bool {
    use BinaryOp::{In, Instanceof, StrictEqual, StrictNotEqual};
    negated(expr).is_some()
        || matches!(expr.kind, ExprKind::Binary { op: In | Instanceof | StrictEqual | StrictNotEqual, .. })
}

/// If a test ran code, that could change which variable a name in a `with` stands for.
fn runs_no_code(test: &Expr) -> bool {
    let is_plain = |it: &Expr| matches!(it.kind, ExprKind::Name(_) | ExprKind::Undefined | ExprKind::Null);
    matches!(test.kind, ExprKind::Binary { op: BinaryOp::StrictEqual, left, right } if is_plain(left) && is_plain(right))
}

/// Whether so many choices stand one inside another.
fn nests(expr: &Expr, count: usize) -> bool {
    match expr.kind {
        _ if count == 0 => true,
        ExprKind::Conditional { then, otherwise, .. } => nests(then, count - 1) || nests(otherwise, count - 1),
        ExprKind::Sequence([.., last]) => nests(last, count - 1),
        ExprKind::Assign { value: last, .. }
        | ExprKind::Binary { op: BinaryOp::And | BinaryOp::Or, right: last, .. } => nests(last, count - 1),
        _ => false,
    }
}
