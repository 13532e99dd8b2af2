//! Longs and ulongs of a known type are worked on as two 32-bit words, with no object in between.
//!
//! ```text
//! z = z ^ z >>> 30    =>    z$lo = z$lo ^ (z$lo >>> 30 | z$hi << 2); z$hi = z$hi ^ z$hi >>> 30;
//! ```
//!
//! A result is written as `(steps, new $ULong(hi, lo))`, which is right wherever it is put, and
//! carries its words along as an [`Unboxed`]. The next operator asks [`Long::certain`] for those and
//! drops the `new`. So an object is made only where a value leaves this module.
//!
//! The words have no effects, and are evaluated as late as they can be. [`order`] keeps that safe.

mod arithmetic;
mod calls;
mod conversions;
mod exact;
mod guards;
mod inlining;
mod operators;
mod order;
mod unboxed;
mod variables;
mod word;

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::{BindingKind, Constant, Reference, Type};
use es4c_emit::js::BinaryOp;
use es4c_es3_runtime::Helper;
use es4c_parser::ast::{Expr, ExprKind, UnaryOp};

pub use self::calls::{
    body_parameters, forward_words, give_words, gives_words, object_from, pass_words, result_of, start_body,
};
pub use self::conversions::{convert_unusual, low_word, low_word_inside, number_within, truncating};
pub use self::inlining::inlined_call;
pub use self::operators::operate;
pub use self::order::{hold, is_at_hand};
pub use self::unboxed::{Long, Unboxed, effect_of, run_steps_first};
pub use self::variables::{
    WordVariables, choose_word_variables, coerce_for_words, define_words, is_in_words, read_words, write_words,
};

use self::unboxed::Words;
use self::word::Word;
use crate::builder::Js;
use crate::context::{Context, Shared};
use crate::numbers::WIDE;
use crate::value::{Steps, Value};
use crate::{expressions, numbers, places, runtime};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LongType {
    Long,
    ULong,
}

impl LongType {
    pub fn of(ty: Type<'_>) -> Option<LongType> {
        match ty {
            Type::Long => Some(LongType::Long),
            Type::ULong => Some(LongType::ULong),
            _ => None,
        }
    }

    pub fn kind(self) -> Kinds {
        if self == LongType::Long { Kinds::LONG } else { Kinds::ULONG }
    }

    pub fn constructor(self) -> Helper {
        if self == LongType::Long { Helper::LongConstructor } else { Helper::ULongConstructor }
    }

    /// Whether the implicit coercion to this type takes every such value.
    pub fn takes(self, value: Inferred<'_>) -> bool {
        let (min, limit) =
            if self == LongType::Long { (-(2f64.powi(63)), 2f64.powi(63)) } else { (0.0, 2f64.powi(64)) };
        value.is(Kinds::WHOLE | Kinds::NEGATIVE_ZERO | self.kind())
            && (!value.may_be(Kinds::WHOLE) || (value.min >= min && value.max < limit))
    }
}

/// A constant as an object, which the program makes once.
pub fn constant<'a>(ty: LongType, bits: u64, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let shared = if ty == LongType::Long { Shared::Long(bits as i64) } else { Shared::ULong(bits) };
    let object = cx.shared_value(shared, |cx| {
        let words = [bits >> 32, bits].map(|word| Word::constant(word as u32, cx.build).to_store(cx.build));
        cx.build.construct(runtime::helper(ty.constructor(), cx), &words)
    });
    Long { steps: &[], ty, words: Words::constant(bits, cx.build), guard: None }.beside(object, cx.build)
}

/// Lowers an operand. A long constant comes as its words, which the operator will probably use.
pub fn operand<'a>(expr: &'a Expr<'a>, cx: &mut Context<'_, 'a>) -> Value<'a> {
    let constant = cx.unit().constant(expr).or(match expr.kind {
        ExprKind::Long(value) => Some(Constant::Long(value)),
        ExprKind::ULong(value) => Some(Constant::ULong(value)),
        ExprKind::Name(_)
            if let Reference::Binding(id) = cx.unit().reference(expr)
                && let BindingKind::Constant(constant) = cx.model[id].kind
                && !places::is_inside_with(cx.model[id].scope, cx) =>
        {
            Some(constant)
        }
        ExprKind::Unary { op: UnaryOp::Minus, operand } => numbers::negated_literal(operand),
        _ => None,
    });
    let (ty, bits) = match constant {
        Some(Constant::Long(value)) => (LongType::Long, value as u64),
        Some(Constant::ULong(value)) => (LongType::ULong, value),
        _ => return expressions::value(expr, cx),
    };
    Value::stable(Words::constant(bits, cx.build).boxed(ty, &[], cx), cx.ty(expr))
}

/// For an [`operand`] whose object is needed after all: a constant becomes the shared object.
pub fn as_object<'a>(value: Value<'a>, cx: &mut Context<'_, 'a>) -> Value<'a> {
    match Long::certain(value.js) {
        Some(Long { steps: [], ty, words, .. }) if let Some(bits) = words.bits() => {
            Value::stable(constant(ty, bits, cx), value.ty)
        }
        _ => value,
    }
}

/// The same value. If it is in words, its type is known exactly, whatever inference allows.
pub fn narrowed(value: Value<'_>) -> Value<'_> {
    Long::certain(value.js).map_or(value, |long| Value { ty: Inferred { kinds: long.ty.kind(), ..value.ty }, ..value })
}

/// `test ? then : otherwise`, which is in words if both branches are.
pub fn choose<'a>(test: Js<'a>, then: Js<'a>, otherwise: Js<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let (build, object) = (cx.build, cx.build.choose(test, then, otherwise));
    let Some((first, second)) = Long::certain(then).zip(Long::certain(otherwise)).filter(|(a, b)| a.ty == b.ty) else {
        return object;
    };
    let targets = [(); 2].map(|()| cx.temporary());
    let [then, otherwise] = [first, second].map(|long| variables::assignments(targets, long.words, long.start(), cx));
    let steps = build.list(&[build.choose(test, then, otherwise)]);
    Long { steps, words: Words::read(targets), ..first }.beside(object, build)
}

/// A long, a ulong or a Number, modulo 2^64, as this type.
pub fn wrapped<'a>(value: Value<'a>, ty: LongType, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let mut steps = Steps::new();
    words_of(value, &mut steps, cx).boxed(ty, &steps, cx)
}

/// The words of a long or a ulong, for use straight after the steps.
fn typed_words<'a>(value: Js<'a>, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Words<'a> {
    let value = Value::new(value, Inferred { kinds: WIDE, ..cx.facts.anything });
    words_of(Value { is_stable: value.js.as_name().is_some(), ..value }, steps, cx)
}

/// The bits of a long, a ulong or a Number, which is truncated and wrapped.
fn words_of<'a>(value: Value<'a>, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Words<'a> {
    let build = cx.build;
    if let Some(long) = Long::of(value.js) {
        steps.extend(long.steps.iter().copied());
        let Some(guard) = long.guard else { return long.words };
        let (test, targets) = (guard.test(steps, build), [(); 2].map(|()| cx.temporary()));
        let (usual, mut unusual) = (variables::assignments(targets, long.words, Steps::new(), cx), Steps::new());
        let general = words_of(Value::new(guard.general, value.ty), &mut unusual, cx);
        steps.push(build.choose(test, usual, variables::assignments(targets, general, unusual, cx)));
        return Words::read(targets);
    }
    if let Some(number) = numbers::literal_number(value) {
        return Words::constant(numbers::wrapped_bits(number), build);
    }
    let held = order::kept(value, steps, cx);
    if numbers::is_surely(value.ty, WIDE) {
        Words::inside(held, build)
    } else if value.ty.may_be(WIDE) {
        Words::read([Helper::HighHalf, Helper::LowHalf].map(|helper| runtime::call(helper, &[held], cx)))
    } else {
        words_of_number(held, value.ty, cx)
    }
}

fn words_of_number<'a>(number: Js<'a>, ty: Inferred<'a>, cx: &mut Context<'_, 'a>) -> Words<'a> {
    let build = cx.build;
    let whole = Word::read(number).between(ty.min.min(0.0), ty.max.max(0.0));
    if !ty.is(Kinds::WHOLE | Kinds::NEGATIVE_ZERO) || !(whole.is_signed() || whole.is_unsigned()) {
        let is_unsigned = build.same(number, build.binary(number, BinaryOp::ShiftRightUnsigned, build.number(0.0)));
        let hi = build.choose(is_unsigned, build.number(0.0), runtime::call(Helper::HighHalf, &[number], cx));
        return Words { hi: Word::int32(hi), lo: whole.truncated(build) };
    }
    let lo = if ty.may_be(Kinds::NEGATIVE_ZERO) { whole.truncated(build) } else { whole };
    Words { hi: if whole.is_unsigned() { Word::constant(0, build) } else { lo.sign_fill(build) }, lo }
}
