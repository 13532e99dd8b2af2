//! What ES3's library does with the program's arrays and functions. [`host`] has the results that
//! depend on no object.

use es4c_parser::Name;
use es4c_parser::ast::{Expr, ExprKind, NodeId};

use super::Flow;
use super::invoke::Passed;
use super::objects::LARGEST_SMALL_INDEX;
use crate::inference::ranges::{INT32, UINT32};
use crate::inference::sites::Site;
use crate::inference::{Inferred, Kinds, host};
use crate::model::Type;

impl<'a> Flow<'_, '_, 'a> {
    /// Reads a property of a value that has no members. `None` means that it may be anything.
    pub(super) fn read_builtin(&mut self, receiver: Inferred<'a>, name: Name<'a>) -> Option<Inferred<'a>> {
        let site = self.types.sites_of(receiver).next();
        match site {
            Some(Site::Function(_)) if name == "length" => return Some(Inferred::whole(0.0, UINT32.1)),
            Some(Site::Array(_)) if name == "length" && !self.may_be_vast(receiver) => {
                return Some(Inferred::whole(0.0, INT32.1));
            }
            _ if name == "length"
                && let Some(length) = host::length(receiver) =>
            {
                return Some(length);
            }
            Some(Site::Array(array)) if !self.has_leaked(array) => {
                let own = self.solver.heap.read(array, name.as_str(), self.id, &mut self.solver.summaries);
                return Some(own.values.join(self.foreign(Some(name)), self.types));
            }
            _ => self.leak(receiver),
        }
        None
    }

    /// Whether `receiver.name` is a method of the library that [`Flow::call_builtin`] knows.
    pub(super) fn is_builtin_method(&mut self, receiver: Inferred<'a>, name: Name<'a>) -> bool {
        let is_of_function = matches!(&*name, "call" | "apply")
            && matches!(self.types.sites_of(receiver).next(), Some(Site::Function(_)));
        let is_of_array =
            self.types.follows_objects() && receiver.is(Kinds::ARRAY) && host::ARRAY_METHODS.contains(&&*name);
        self.survey.trusts(name) && (is_of_function || is_of_array || host::method(receiver, &name).is_some())
    }

    pub(super) fn call_builtin(
        &mut self,
        call: NodeId,
        receiver: Inferred<'a>,
        name: Name<'a>,
        passed: &Passed<'a>,
    ) -> Inferred<'a> {
        let result = host::method(receiver, &name).unwrap_or(Inferred::NOTHING);
        let pieces = Inferred::any(Kinds::STRING);
        match &*name {
            _ if !self.types.follows_objects() => result,
            _ if receiver.is(Kinds::ARRAY) => self.array_method(call, receiver, &name, passed).unwrap_or(result),
            "call" => self.call_value(receiver, passed.at(0), &passed.after_first()),
            "apply" => {
                let more = self.elements(passed.at(1)).or_any(Kinds::UNDEFINED);
                self.call_value(receiver, passed.at(0), &Passed::any_number_of(more))
            }
            "split" => self.array(call, pieces.or_any(Kinds::UNDEFINED)),
            "match" | "exec" => {
                // The array has `index` and `input` too.
                self.array(call, pieces.or_any(Kinds::UNDEFINED)).or_any(Kinds::NULL)
            }
            "replace" => {
                let found = Passed::any_number_of(pieces.or_any(Kinds::UNDEFINED | Kinds::WHOLE));
                self.call_value(passed.at(1).only(Kinds::OBJECT), Inferred::NOTHING, &found);
                result
            }
            _ => result,
        }
    }

    /// `None` leaves the result to [`host::method`].
    fn array_method(
        &mut self,
        call: NodeId,
        array: Inferred<'a>,
        name: &str,
        passed: &Passed<'a>,
    ) -> Option<Inferred<'a>> {
        let given = |skipped| passed.all_after(skipped, self.types);
        match name {
            "push" => self.add_elements(array, given(0)),
            "unshift" => {
                self.add_elements(array, given(0));
                // JScript gives `undefined`.
                return Some(Inferred::whole(0.0, f64::MAX).or_any(Kinds::UNDEFINED));
            }
            "pop" | "shift" => return Some(self.elements(array).or_any(Kinds::UNDEFINED)),
            "reverse" => return Some(array),
            "sort" => {
                let element = self.elements(array).or_any(Kinds::UNDEFINED);
                let pair = Passed::listed(vec![element, element]);
                self.call_value(passed.at(0).only(Kinds::OBJECT), Inferred::NOTHING, &pair);
                return Some(array);
            }
            "slice" | "splice" => {
                if name == "splice" {
                    self.add_elements(array, given(2));
                }
                let elements = self.elements(array);
                let part = self.array(call, elements);
                if self.may_be_vast(array) {
                    self.may_lengthen(part);
                }
                return Some(part);
            }
            "concat" => {
                let (given, lists) = (given(0), Kinds::ARRAY | Kinds::TYPED_ARRAY);
                let inner = self.elements(array.join(given.only(lists), self.types));
                let whole = self.array(call, inner.join(given.without(Kinds::ARRAY), self.types));
                // Each call can double a gap.
                self.may_lengthen(whole);
                return Some(whole);
            }
            _ => {}
        }
        None
    }

    /// The result of `Object.prototype.toString.call(x)` and the like, which keep nothing of `x`.
    pub(super) fn borrowed_inspection(&self, callee: &Expr<'a>) -> Option<Inferred<'a>> {
        let ExprKind::Member { object: method, property: call } = callee.kind else { return None };
        let ExprKind::Member { object: prototype, property } = method.kind else { return None };
        let is_intact = |name| self.survey.trusts(name) && !self.survey.extended.contains(&name);
        let is_plain = call.name == "call" && call.qualifier.or(property.qualifier).is_none();
        let is_of_object = is_plain && self.prototype_of_global(prototype).is_some_and(|global| global == "Object");
        host::inspection(&property.name).filter(|_| is_of_object && is_intact(call.name) && is_intact(property.name))
    }

    /// `Array(...)` or `Object()`, with or without `new`.
    pub(super) fn make_builtin(&mut self, node: NodeId, ty: Type<'a>, passed: &Passed<'a>) -> Option<Inferred<'a>> {
        match ty {
            Type::Array => {
                let given = passed.all_after(0, self.types);
                let array = self.array(node, given);
                if given.may_be(Kinds::LONGS | Kinds::FLOAT) || given.max > LARGEST_SMALL_INDEX {
                    self.may_lengthen(array);
                }
                Some(array)
            }
            Type::Object if self.types.follows_objects() && passed.is_none() => Some(self.record_literal(node, &[])),
            _ => None,
        }
    }
}
