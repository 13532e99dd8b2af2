//! The integers of 8, 16 and 32 bits. A Number is one of them if wrapping it changes nothing.
//!
//! ```text
//! byte(x)     =>    x & 255
//! x is int    =>    typeof x === "number" && x === (x | 0)
//! ```

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::{BindingId, ScopeKind, SizedInteger, Type};
use es4c_emit::js::{self, BinaryOp};
use es4c_es3_runtime::Helper;
use es4c_parser::ast::UpdateOp;

use super::{BOXED, WIDE, constants, is_numeral, is_surely, may_convert_to, nearest_number, needs_unboxing};
use crate::builder::{Builder, Js};
use crate::context::Context;
use crate::plan::Mutability;
use crate::types::Coercion;
use crate::value::{Between, Value};
use crate::{functions, longs, runtime, spelling};

/// Whether a whole Number of the set could be below the type's range, and whether above it.
fn overhang(ty: Inferred<'_>, size: SizedInteger) -> (bool, bool) {
    let (min, max) = size.bounds();
    let has_wholes = ty.may_be(Kinds::WHOLE);
    (has_wholes && ty.min < min, has_wholes && ty.max > max)
}

/// Truncates and wraps whatever the host can convert to a Number.
fn wrap<'a>(number: Js<'a>, size: SizedInteger, build: Builder<'a>) -> Js<'a> {
    let apply = |left, op, right| build.binary(left, op, build.number(right));
    let extend_sign = |spare| apply(apply(number, BinaryOp::ShiftLeft, spare), BinaryOp::ShiftRight, spare);
    match size {
        SizedInteger::SByte => extend_sign(24.0),
        SizedInteger::Short => extend_sign(16.0),
        SizedInteger::Byte | SizedInteger::UShort => apply(number, BinaryOp::BitAnd, size.bounds().1),
        SizedInteger::Int => apply(number, BinaryOp::BitOr, 0.0),
        SizedInteger::UInt => apply(number, BinaryOp::ShiftRightUnsigned, 0.0),
    }
}

/// The explicit conversion.
pub(super) fn convert<'a>(value: Value<'a>, size: SizedInteger, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let (build, value) = (cx.build, longs::narrowed(value));
    if let Some(number) = constants::literal_number(value) {
        return build.number(size.wrap(constants::wrapped_bits(number)));
    }
    if value.ty.is(Kinds::WHOLE | Kinds::NEGATIVE_ZERO) && overhang(value.ty, size) == (false, false) {
        return without_negative_zero(value.js, value.ty, build);
    }
    let bits = if is_surely(value.ty, WIDE) {
        longs::low_word(value.js, cx, longs::low_word_inside)
    } else if may_convert_to(value.ty, WIDE, cx.plan) {
        longs::low_word(longs::truncating(value, build).js, cx, |general, cx| {
            runtime::call(Helper::LowHalf, &[runtime::call(Helper::Numeric, &[general], cx)], cx)
        })
    } else if needs_unboxing(value.ty, cx.plan) || is_numeral(value.ty) {
        nearest_number(value, cx)
    } else {
        return wrap(value.js, size, build);
    };
    if size == SizedInteger::Int && value.ty.may_be(WIDE) { bits } else { wrap(bits, size, build) }
}

/// The implicit coercion.
pub(super) fn coerce<'a>(
    value: Value<'a>,
    size: SizedInteger,
    coercion: Coercion<'a>,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let (build, ty, wraps, is_unchecked) = (cx.build, value.ty, coercion.wraps, !cx.plan.has_checks());
    let is_in_range = overhang(ty, size) == (false, false) && !ty.may_be(Kinds::OTHER_NUMBER | BOXED);
    let is_accepted = ty.is(Kinds::NUMBER | Kinds::UNDEFINED | BOXED) && (wraps || is_in_range);
    if is_accepted || (is_unchecked && (wraps || ty.may_be(Kinds::FLOAT))) {
        return convert(value, size, cx);
    }
    if let Some(number) = longs::number_within(value.js, size.bounds(), cx, |it, cx| coercion.by_call(it, cx)) {
        return number;
    }
    if is_unchecked {
        // A long that passed the check would be small, and then its `valueOf` is exact.
        let needs_converting = ty.may_be(Kinds::UNDEFINED | BOXED);
        return if needs_converting { wrap(value.js, size, build) } else { without_negative_zero(value.js, ty, build) };
    }
    if !ty.may_be(Kinds::NUMBER) || matches!(value.js.kind, js::ExprKind::Number(_) | js::ExprKind::SpelledNumber(_)) {
        return coercion.by_call(value.js, cx);
    }
    let (first, again) = value.once(Between::Nothing, cx).inline();
    let (is_usual, result) = match wraps {
        true => (build.has_typeof(first, "number"), wrap(again, size, build)),
        false => (test(first, again, ty, size, build), without_negative_zero(again, ty, build)),
    };
    build.choose(is_usual, result, coercion.by_call(again, cx))
}

/// `++i > 2147483647 && $toInt(i, "i")`. This stores before it tests, which is quicker, so it
/// serves only a variable that nothing can read once the test has thrown.
pub fn step_counter<'a>(op: UpdateOp, counter: Value<'a>, id: BindingId, cx: &mut Context<'_, 'a>) -> Option<Js<'a>> {
    let (build, binding) = (cx.build, &cx.model[id]);
    let Type::Sized(size) = binding.ty else { return None };
    let is_local = matches!(cx.model[binding.scope].kind, ScopeKind::Function(_) | ScopeKind::Block);
    let is_forgotten = is_local && !binding.is_captured && !functions::is_in_try(cx);
    let is_writable = cx.plan.mutability(id) == Mutability::Always;
    if !is_forgotten || !is_writable || !counter.ty.is(Kinds::WHOLE) || !cx.plan.has_checks() || cx.wraps() {
        return None;
    }
    let (beyond, bound) = match op {
        UpdateOp::Increment => (BinaryOp::Greater, size.bounds().1),
        UpdateOp::Decrement => (BinaryOp::Less, size.bounds().0),
    };
    let stepped = js::ExprKind::Update { op: spelling::es3_update(op), prefix: true, target: counter.js.node() };
    let refusal = Coercion::to_variable(id, false, cx.plan).by_call(counter.js, cx);
    Some(build.and(build.binary(build.node(stepped), beyond, build.number(bound)), refusal))
}

/// `i < 2147483647 ? i++ : $toInt(i + 1, "i")`, for a step whose old value is needed. The target
/// must be repeatable.
pub fn step_within_range<'a>(
    op: UpdateOp,
    target: Value<'a>,
    id: BindingId,
    cx: &mut Context<'_, 'a>,
) -> Option<Js<'a>> {
    let (build, Type::Sized(size)) = (cx.build, cx.model[id].ty) else { return None };
    if !target.ty.is(Kinds::WHOLE) || !cx.plan.has_checks() || cx.wraps() {
        return None;
    }
    let (within, bound, onward) = match op {
        UpdateOp::Increment => (BinaryOp::Less, size.bounds().1, BinaryOp::Add),
        UpdateOp::Decrement => (BinaryOp::Greater, size.bounds().0, BinaryOp::Subtract),
    };
    let stepped = js::ExprKind::Update { op: spelling::es3_update(op), prefix: false, target: target.js.node() };
    let beyond = build.binary(target.js, onward, build.whole(1));
    let refusal = Coercion::to_variable(id, false, cx.plan).by_call(beyond, cx);
    Some(build.choose(build.binary(target.js, within, build.number(bound)), build.node(stepped), refusal))
}

/// -0 + 0 is 0, and interpreters add more quickly than they wrap.
fn without_negative_zero<'a>(number: Js<'a>, ty: Inferred<'a>, build: Builder<'a>) -> Js<'a> {
    if ty.may_be(Kinds::NEGATIVE_ZERO) { build.binary(number, BinaryOp::Add, build.number(0.0)) } else { number }
}

/// Holds for the type's members and for -0, and runs no code of the value's.
pub(super) fn test<'a>(
    first: Js<'a>,
    again: Js<'a>,
    ty: Inferred<'a>,
    size: SizedInteger,
    build: Builder<'a>,
) -> Js<'a> {
    let (min, max) = size.bounds();
    let is_at_least = |number| build.binary(number, BinaryOp::GreaterOrEqual, build.number(min));
    let is_at_most = |number| build.binary(number, BinaryOp::LessOrEqual, build.number(max));
    if ty.is(Kinds::WHOLE | Kinds::NEGATIVE_ZERO) {
        match overhang(ty, size) {
            (false, _) => is_at_most(first),
            (true, false) => is_at_least(first),
            // Duktape's bitwise operators cost more than a second comparison.
            (true, true) => build.and(is_at_least(first), is_at_most(again)),
        }
    } else if ty.is(Kinds::PRIMITIVE) {
        build.same(first, wrap(again, size, build))
    } else {
        build.and(build.has_typeof(first, "number"), build.same(again, wrap(again, size, build)))
    }
}
