//! Sized integers, longs, ulongs, floats and chars.
//!
//! The sized integers are plain Numbers, checked where they are stored. The other four, the
//! *machine* kinds, are objects that never change. An operator stays as it is unless inference says
//! that one of those can reach it.
//!
//! ```text
//! var n:int = a + b;    =>    var n = ($v = a + b) <= 2147483647 ? $v : $toInt($v, "n");
//! x * 3                 =>    typeof x === "number" ? x * 3 : $multiply(x, 3)
//! ```

mod coercion;
mod constants;
mod conversion;
mod library;
mod operators;
mod products;
mod sized;
mod text;

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::Type;
use es4c_emit::js;
use es4c_es3_runtime::Helper;

pub use self::coercion::{coerce, coercer, is_member};
pub use self::constants::{char_constant, float_constant, literal_number, negated_literal, statics, wrapped_bits};
pub use self::conversion::convert;
pub use self::library::{
    array_of_length, instanceof_object, library_call, may_call_conversion, must_unbox_at_run_time,
};
pub use self::operators::{arithmetic, is_es3_arithmetic, on_objects, step, to_numeric, unary};
pub use self::products::{Product, value_for};
pub use self::sized::{step_counter, step_within_range};
pub use self::text::exact_key;

use crate::builder::Js;
use crate::context::Context;
use crate::longs::Long;
use crate::plan::Plan;
use crate::runtime;
use crate::value::Value;

pub const WIDE: Kinds = Kinds::LONG.union(Kinds::ULONG);
/// The machine kinds that are numbers.
pub const BOXED: Kinds = WIDE.union(Kinds::FLOAT);
/// The kinds that an operator converts by calling `valueOf` or `toString`.
const OBJECTS: Kinds = Kinds::PRIMITIVE.union(Kinds::MACHINE).complement();

pub fn is_numeric_type(ty: Type<'_>) -> bool {
    use Type::{Char, Float, GeneralNumber, Integer, Long, Number, Sized, ULong};
    matches!(ty, Number | GeneralNumber | Integer | Sized(_) | Long | ULong | Float | Char)
}

/// Like [`Inferred::is`], but false of an expression that gives no value at all.
pub fn is_surely(ty: Inferred<'_>, kinds: Kinds) -> bool {
    ty.is(kinds) && !ty.kinds.is_empty()
}

/// Whether converting it to a number means reading text, beside which a call costs little.
fn is_numeral(ty: Inferred<'_>) -> bool {
    ty.may_be(Kinds::STRING) && ty.is(Kinds::STRING | Kinds::NULLISH)
}

/// Whether a value may be of these machine kinds, or an object whose `valueOf` could give one.
fn may_convert_to<'a>(ty: Inferred<'a>, kinds: Kinds, plan: &Plan<'a>) -> bool {
    ty.may_be(kinds) || (ty.may_be(OBJECTS) && plan.facts.converted().intersects(kinds))
}

/// Whether the host's own conversion to a primitive could go wrong. A char's gives its String.
pub fn needs_unboxing<'a>(ty: Inferred<'a>, plan: &Plan<'a>) -> bool {
    ty.may_be(BOXED) || (ty.may_be(OBJECTS) && !plan.facts.converted().is_empty())
}

/// Something that ES3 takes for true exactly where the value is true.
pub fn truth<'a>(value: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    match Long::certain(value.js) {
        Some(long) => long.truth(cx.build),
        None => without_box(value, cx),
    }
}

/// The nearest Number to a long, a ulong or a float, and any other value as it is.
fn without_box<'a>(value: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    if !value.ty.may_be(BOXED) {
        value.js
    } else if is_surely(value.ty, BOXED) {
        nearest_number(value, cx)
    } else {
        runtime::call(Helper::Unboxed, &[value.js], cx)
    }
}

/// The explicit conversion to a Number.
fn nearest_number<'a>(value: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let build = cx.build;
    if let Some(long) = Long::certain(value.js) {
        long.nearest_number(build)
    } else if is_surely(value.ty, Kinds::FLOAT) {
        build.member(value.js, "$$value")
    } else if is_surely(value.ty, BOXED) {
        build.call(build.member(value.js, "$$number"), &[])
    } else if needs_unboxing(value.ty, cx.plan) {
        runtime::call(Helper::NearestNumber, &[value.js], cx)
    } else if is_numeral(value.ty) {
        runtime::call(Helper::ReadNumber, &[value.js], cx)
    } else if value.ty.is(Kinds::NUMBER) {
        value.js
    } else {
        build.unary(js::UnaryOp::Plus, value.js)
    }
}
