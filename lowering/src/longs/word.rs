//! One word of a long: an expression that matters only modulo 2^32.
//!
//! Each knows its bounds, so it is wrapped with `| 0` or `>>> 0` no sooner than it must be.

use es4c_emit::js;
use es4c_emit::js::BinaryOp::{self, BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight, ShiftRightUnsigned};

use super::order;
use crate::builder::{Builder, Js};
use crate::context::Context;
use crate::value::Steps;

pub(super) const MODULUS: f64 = 4_294_967_296.0;
/// Every word is within this of zero, so that a sum of a few is exact.
pub(super) const LIMIT: f64 = MODULUS * 524_288.0;
/// A word with more operators is easier to read as a statement of its own.
const MOST_OPERATORS: usize = 8;

/// A whole Number. It is not -0 if its bounds say that it is signed or unsigned.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub js: Js<'a>,
    pub min: f64,
    pub max: f64,
    source: Source<'a>,
}

/// How a word was made.
#[derive(Clone, Copy)]
enum Source<'a> {
    Constant(u32),
    /// By `| 0`.
    Signed(&'a Word<'a>),
    /// By `>>> 0`.
    Unsigned(&'a Word<'a>),
    Other,
}

impl<'a> Word<'a> {
    pub fn constant(bits: u32, build: Builder<'a>) -> Self {
        let in_hex = || build.node(js::ExprKind::SpelledNumber(build.text(&format!("{bits:#x}"))));
        let js = if bits < 10_000 { build.number(bits.into()) } else { in_hex() };
        Word { js, min: bits.into(), max: bits.into(), source: Source::Constant(bits) }
    }

    /// A signed word that is kept somewhere.
    pub fn read(js: Js<'a>) -> Self {
        Word::int32(js)
    }

    /// The result of arithmetic on words, with the widest bounds.
    pub fn computed(js: Js<'a>) -> Self {
        Word { js, min: -LIMIT, max: LIMIT, source: Source::Other }
    }

    /// The result of an operator that gives a signed 32-bit integer.
    pub fn int32(js: Js<'a>) -> Self {
        Word::computed(js).between(i32::MIN.into(), i32::MAX.into())
    }

    fn masked(js: Js<'a>, max: u32) -> Self {
        Word { js, min: 0.0, max: max.into(), source: Source::Other }
    }

    pub fn between(self, min: f64, max: f64) -> Self {
        Word { min, max, ..self }
    }

    /// Its value, if that is a constant.
    pub fn bits(self) -> Option<u32> {
        if let Source::Constant(bits) = self.source { Some(bits) } else { None }
    }

    pub fn is_signed(self) -> bool {
        self.min >= i32::MIN.into() && self.max <= i32::MAX.into()
    }

    pub fn is_unsigned(self) -> bool {
        self.min >= 0.0 && self.max < MODULUS
    }

    pub fn magnitude(self) -> f64 {
        self.max.max(-self.min)
    }

    /// The same bits, as a Number from -2^31 to 2^31 - 1.
    pub fn signed(self, build: Builder<'a>) -> Self {
        match self.bits().map(|bits| f64::from(bits.cast_signed())) {
            _ if self.is_signed() => self,
            Some(value) => Word { js: build.number(value), min: value, max: value, ..self },
            None => self.truncated(build),
        }
    }

    /// The signed word, for where it is kept. A constant that is a pattern of bits, and no small
    /// negative number, is `0x9e3779b9 | 0`.
    pub fn to_store(self, build: Builder<'a>) -> Js<'a> {
        match self.bits() {
            Some(bits) if bits.cast_signed() < -0xFF_FFFF => Word::constant(bits, build).truncated(build).js,
            _ => self.signed(build).js,
        }
    }

    /// `word | 0`, whatever its bounds.
    pub fn truncated(self, build: Builder<'a>) -> Self {
        let source = Source::Signed(build.alloc(self.unwrapped()));
        Word { source, ..Word::int32(self.apply(BitOr, build.number(0.0), build)) }
    }

    /// The same bits, as a Number from 0 to 2^32 - 1.
    pub fn unsigned(self, build: Builder<'a>) -> Self {
        match self.bits() {
            _ if self.is_unsigned() => self,
            Some(bits) => Word::constant(bits, build),
            None => {
                let source = Source::Unsigned(build.alloc(self.unwrapped()));
                Word { source, ..Word::masked(self.apply(ShiftRightUnsigned, build.number(0.0), build), u32::MAX) }
            }
        }
    }

    /// Without its `| 0` or `>>> 0`.
    fn unwrapped(self) -> Self {
        if let Source::Signed(&inner) | Source::Unsigned(&inner) = self.source { inner } else { self }
    }

    /// The same word, cheap to use again.
    pub fn named(self, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Self {
        if self.bits().is_some() || self.js.as_name().is_some() { self } else { self.copied(steps, cx) }
    }

    /// The value that it has now, whatever later steps write.
    pub fn copied(self, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Self {
        Word { js: order::step(self.js, true, steps, cx), source: Source::Other, ..self }
    }

    /// The same word, in a step of its own if it has grown long.
    pub fn shortened(self, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Self {
        let mut operators = 0;
        let is_long = self.js.any_node(&mut |node| {
            operators += usize::from(matches!(node.kind, js::ExprKind::Binary { .. }));
            operators > MOST_OPERATORS
        });
        if is_long { self.signed(cx.build).copied(steps, cx) } else { self }
    }

    /// `&`, `|` or `^`.
    pub fn bitwise(self, op: BinaryOp, other: Self, build: Builder<'a>) -> Self {
        let js = || self.apply(op, other.unwrapped().js, build);
        match (self.bits(), op, other.bits()) {
            (Some(left), BitAnd, Some(right)) => Word::constant(left & right, build),
            (Some(left), BitOr, Some(right)) => Word::constant(left | right, build),
            (Some(left), _, Some(right)) => Word::constant(left ^ right, build),
            (Some(_), _, None) => other.bitwise(op, self, build),
            (_, BitOr | BitXor, Some(0)) | (_, BitAnd, Some(u32::MAX)) => self,
            (_, BitAnd, Some(0)) | (_, BitOr, Some(u32::MAX)) => other,
            (_, BitAnd, Some(mask)) if mask.cast_signed() >= 0 => Word::masked(js(), mask),
            (_, BitXor, Some(u32::MAX)) => Word::int32(build.unary(js::UnaryOp::BitNot, self.unwrapped().js)),
            _ => Word::int32(js()),
        }
    }

    /// By a count below 32.
    pub fn shift(self, op: BinaryOp, count: u32, build: Builder<'a>) -> Self {
        let js = || self.apply(op, build.number(count.into()), build);
        match (self.bits(), op) {
            _ if count == 0 => self,
            (Some(bits), ShiftLeft) => Word::constant(bits << count, build),
            (Some(bits), ShiftRight) => Word::constant((bits.cast_signed() >> count).cast_unsigned(), build),
            (Some(bits), _) => Word::constant(bits >> count, build),
            (None, ShiftRightUnsigned) => Word::masked(js(), u32::MAX >> count),
            (None, _) => Word::int32(js()),
        }
    }

    /// A bitwise operator or a shift. Those wrap their operand themselves.
    pub fn apply(self, op: BinaryOp, right: Js<'a>, build: Builder<'a>) -> Js<'a> {
        build.binary(self.unwrapped().js, op, right)
    }

    /// 32 copies of its top bit.
    pub fn sign_fill(self, build: Builder<'a>) -> Self {
        self.shift(ShiftRight, 31, build)
    }
}
