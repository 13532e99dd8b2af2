//! Assignments and increments: a read, an operator and a write, of a place that is found once.
//!
//! ```text
//! cell().v += 1    =>    $t1 = cell(), $t1.set$v($t1.get$v() + 1)
//! ```
//!
//! The value of the whole is the one that was to be stored, before any coercion.

use es4c_analysis::inference::Kinds;
use es4c_emit::js;
use es4c_parser::ast::{AssignOp, BinaryOp, Expr, ExprKind, UpdateOp};

use super::{Usage, is_super, operators, truth};
use crate::builder::Js;
use crate::context::Context;
use crate::numbers::Product;
use crate::places::{Access, Place, Slot};
use crate::value::{Steps, Value};
use crate::{expressions, longs, numbers, overloading, spelling};

pub(super) fn assign<'a>(
    whole: &'a Expr<'a>,
    op: AssignOp,
    target: &'a Expr<'a>,
    operand: &'a Expr<'a>,
    usage: Usage,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let is_inexact_product = match op {
        AssignOp::Plain => Product::operands(operand, cx).is_some(),
        _ => op == AssignOp::Compound(BinaryOp::Multiply) && Product::may_be_inexact(target, operand, cx),
    };
    if is_inexact_product {
        return assign_product(whole, op, target, operand, usage, cx);
    }
    let mut steps = Steps::new();
    let is_pure = cx.is_pure(operand);
    let is_stepped = matches!(op, AssignOp::Compound(BinaryOp::Add | BinaryOp::Subtract));
    let access = Access { is_disturbed: op != AssignOp::Plain || !is_pure, is_stepped, ..Access::WRITE };
    let place = Place::find(target, access, &mut steps, cx);
    let supers = [target, operand].map(is_super);
    let operand =
        if let AssignOp::Compound(_) = op { longs::operand(operand, cx) } else { expressions::value(operand, cx) };
    let (before, stored) = (cx.ty(target), cx.facts.stored(cx.here().unit, whole));
    let result = match op {
        AssignOp::Plain
            if usage == Usage::Effect
                && cx.facts.is_first_write(cx.here().unit, whole)
                && let Some(write) = place.write_first(operand, cx) =>
        {
            write
        }
        AssignOp::Plain => {
            let place = place.before_storing(operand, is_pure, &mut steps, cx);
            store(place, operand, usage, &mut steps, cx)
        }
        AssignOp::Compound(op)
            if operators::is_es3_operator(op, before, operand.ty, cx.plan)
                && let Some(target) = place.as_es3_target(stored, cx) =>
        {
            let op = Some(spelling::es3_operator(op));
            cx.build.node(js::ExprKind::Assign { op, target: target.node(), value: operand.js.node() })
        }
        AssignOp::Compound(op) => {
            let place = place.held(&mut steps, cx);
            let new = operators::apply(op, Value::new(place.read(cx), before), operand, supers, cx);
            store(place, Value::new(new, stored), usage, &mut steps, cx)
        }
        AssignOp::Logical(op) => {
            let place = place.held(&mut steps, cx);
            let new = truth::logical(op, Value::new(place.read(cx), before), operand, cx);
            store(place, Value::new(new, stored), usage, &mut steps, cx)
        }
    };
    cx.build.after(&steps, result.at(whole.span, cx))
}

/// `x = a * b` or `x *= b` under `use wrap`, where what is stored is not the assignment's value.
fn assign_product<'a>(
    whole: &'a Expr<'a>,
    op: AssignOp,
    target: &'a Expr<'a>,
    operand: &'a Expr<'a>,
    usage: Usage,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let (build, mut steps) = (cx.build, Steps::new());
    let place = Place::find(target, Access::WRITE, &mut steps, cx).held(&mut steps, cx);
    let place = if op == AssignOp::Plain { place.refusing_null(&mut steps, cx) } else { place };
    let product =
        (op == AssignOp::Plain).then(|| Product::of(operand, &mut steps, cx)).flatten().unwrap_or_else(|| {
            let old = Value::new(place.read(cx), cx.ty(target));
            Product::new(old, operand, cx.facts.stored(cx.here().unit, whole), &mut steps, cx)
        });
    let usual = product.usual(cx);
    let usual = if usage == Usage::Value { steps.hold(usual, cx) } else { usual };
    let stored = product.for_place(&place, usual, cx);
    let first = cx.facts.is_first_write(cx.here().unit, whole).then(|| place.write_first(stored, cx)).flatten();
    let write = first.unwrap_or_else(|| place.write(stored, cx)).at(whole.span, cx);
    build.after(&steps, if usage == Usage::Value { build.after(&[write], usual.js) } else { write })
}

/// `++` and `--`, before or after.
pub(super) fn update<'a>(
    whole: &'a Expr<'a>,
    op: UpdateOp,
    target: &'a Expr<'a>,
    usage: Usage,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let (build, plan) = (cx.build, cx.plan);
    let prefix = matches!(whole.kind, ExprKind::Update { prefix: true, .. });
    let mut steps = Steps::new();
    let place = Place::find(target, Access { is_stepped: true, ..Access::WRITE }, &mut steps, cx);
    let (before, stored) = (cx.ty(target), cx.facts.stored(cx.here().unit, whole));
    let is_overloaded = overloading::may_overload_update(op, before, plan);
    if !is_overloaded
        && numbers::is_es3_arithmetic(BinaryOp::Subtract, before, plan.any_of(Kinds::WHOLE), plan)
        && let Some(target) = place.as_es3_target(stored, cx)
    {
        let update = js::ExprKind::Update { op: spelling::es3_update(op), prefix, target: target.node() };
        return build.after(&steps, build.node(update));
    }
    if usage == Usage::Effect
        && let Place::Stored { slot: Slot::Variable(counter), binding: Some(binding) } = place
        && let Some(step) = numbers::step_counter(op, Value::new(counter, before), binding, cx)
    {
        return build.after(&steps, step.at(whole.span, cx));
    }
    let place = place.held(&mut steps, cx);
    let gives_old = usage == Usage::Value && !prefix;
    if gives_old
        && !is_overloaded
        && let Place::Stored { binding: Some(binding), .. } = place
        && let Some(target) = place.as_es3_target(before, cx)
        && let Some(step) = numbers::step_within_range(op, Value::new(target, before), binding, cx)
    {
        return build.after(&steps, step.at(whole.span, cx));
    }
    let mut old = Value::new(place.read(cx), before);
    old = if is_overloaded { overloading::before_update(op, old, cx) } else { numbers::to_numeric(old, cx) };
    if gives_old {
        old = longs::hold(old, &mut steps, cx);
    }
    let new =
        if is_overloaded { overloading::update(op, old, is_super(target), cx) } else { numbers::step(op, old, cx) };
    let usage = if gives_old { Usage::Effect } else { usage };
    let store = store(place, Value::new(new, stored), usage, &mut steps, cx).at(whole.span, cx);
    if gives_old {
        steps.push(store);
    }
    build.after(&steps, if gives_old { old.js } else { store })
}

fn store<'a>(
    place: Place<'a>,
    value: Value<'a>,
    usage: Usage,
    steps: &mut Steps<'a>,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    if usage == Usage::Effect || place.write_gives_value(value.ty, cx) {
        return place.write(value, cx);
    }
    let place = place.held(steps, cx);
    let value = longs::hold(value, steps, cx);
    cx.build.after(&[place.write(value, cx)], value.js)
}
