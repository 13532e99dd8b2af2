//! Methods and accessors. Accessors become methods, because ES3 has no property hooks.
//!
//! ```text
//! cell.v = cell.v    =>    cell.set$v(cell.get$v())
//! f = cell.clear     =>    f = $bind(cell, "clear")
//! ```
//!
//! A field that a subclass overrides gets a getter and a setter too. A method that is read as a
//! value is bound, once for each instance.

use es4c_analysis::model::{BindingKind, ClassId, Definition, FunctionId, MemberId};
use es4c_emit::js::{self, Origin};
use es4c_es3_runtime::Helper;

use super::inlining;
use crate::builder::{Js, Out};
use crate::context::{Context, Frame};
use crate::names::Part;
use crate::places::{Key, Place, Slot};
use crate::plan::Form;
use crate::value::Value;
use crate::{classes, expressions, functions, longs, places, runtime, statements, types};

/// A member of one object, for which the object's class decides what runs.
#[derive(Clone, Copy)]
pub struct VirtualMember<'a> {
    pub object: Value<'a>,
    pub member: MemberId,
    /// After `super`: the class whose version is meant.
    pub from: Option<ClassId>,
    /// Of the member's name.
    pub origin: Origin,
}

impl<'a> VirtualMember<'a> {
    pub fn read(self, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let plan = cx.plan;
        if let Some(method) = plan.method_of(self.member) {
            self.bound(method, cx)
        } else if plan.has_part(self.member, Part::Getter) {
            inlining::inlined_getter(self, cx).unwrap_or_else(|| self.call_part(Part::Getter, &[], cx))
        } else {
            places::refuse_read(Some(self.object), plan.first_definition(self.member), cx)
        }
    }

    pub fn write(self, value: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (plan, model) = (cx.plan, cx.model);
        if plan.method_of(self.member).is_some() || !plan.has_part(self.member, Part::Setter) {
            return places::refuse_write(Some(self.object), plan.first_definition(self.member), value, cx);
        }
        // The setter of a field must know whether `use wrap` is in force at the write, and its
        // place.
        let mut versions = model[self.member].definitions.iter().map(|&(_, version)| model[version].kind);
        let mut arguments = vec![value.js];
        if versions.any(|kind| matches!(kind, BindingKind::Variable { .. })) {
            arguments.extend(cx.wraps().then(|| cx.build.boolean(true)));
            arguments = runtime::with_site(&arguments, 2, cx);
        }
        self.call_part(Part::Setter, &arguments, cx)
    }

    /// `method` is the member's first version, whose parameters all the others share.
    pub fn call(self, method: FunctionId, values: &[Value<'a>], cx: &mut Context<'_, 'a>) -> Js<'a> {
        let form = cx.plan.form_of_method(self.member);
        if form == Form::Whole {
            return self.call_part(form.body_part(), &expressions::code_of(values), cx);
        }
        let is_fixed =
            matches!(self.object.js.kind, js::ExprKind::This) && cx.model[self.member].definitions.len() == 1;
        is_fixed.then(|| longs::inlined_call(method, values, cx)).flatten().unwrap_or_else(|| {
            let arguments = functions::body_arguments(&cx.plan.signature(method), values, cx);
            longs::result_of(method, self.call_part(form.body_part(), &arguments, cx), cx)
        })
    }

    fn call_part(self, part: Part, arguments: &[Js<'a>], cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (build, key) = (cx.build, part_key(self.member, part, self.origin, cx));
        let call = match self.from {
            Some(class) => {
                build.call_on(build.member_at(classes::prototype(class, cx), key), self.object.js, arguments)
            }
            None if matches!(self.object.js.kind, js::ExprKind::This) => {
                build.call(statements::fixed_callee(build.member_at(self.object.js, key), cx), arguments)
            }
            None => build.call(build.member_at(self.object.js, key), arguments),
        };
        call.with_origin(self.origin, build)
    }

    fn bound(self, method: FunctionId, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (build, key) = (cx.build, cx.plan.keys.of_member(self.member));
        let Some(class) = self.from.filter(|_| cx.model[self.member].definitions.len() > 1) else {
            return runtime::call(Helper::Bind, &[self.object.js, build.string(key)], cx);
        };
        // The entry on the prototype would call the override, so this version gets its own entry.
        let form = cx.plan.form_of_method(self.member);
        let mut version =
            build.member_at(classes::prototype(class, cx), part_key(self.member, form.body_part(), Origin::NONE, cx));
        if form != Form::Whole {
            version = functions::entry(method, cx, |arguments, _| build.call_on(version, build.this(), arguments));
        }
        runtime::call(Helper::Bind, &[self.object.js, build.string(&format!("{key} of {}", class.0)), version], cx)
    }
}

fn part_key<'a>(member: MemberId, part: Part, origin: Origin, cx: &Context<'_, 'a>) -> js::Ident<'a> {
    js::Ident { name: cx.plan.keys.of_part(cx.plan.keys.of_member(member), part, cx.build), origin }
}

/// Whether an entry has no checks, and passes just its parameters to the body that has this key.
fn only_forwards(entry: Js<'_>, key: js::Ident<'_>) -> bool {
    use js::ExprKind::{Call, Function, Member};
    let Function(&js::Function { parameters, body: [only], .. }) = entry.kind else { return false };
    let js::StmtKind::Return(Some(&js::Expr { kind: Call { callee, arguments }, .. })) = only.kind else {
        return false;
    };
    matches!(callee.kind, Member { property, .. } if property.name == key.name)
        && arguments.iter().map(|&it| Js::from(it).as_name()).eq(parameters.iter().map(|it| Some(it.name)))
}

/// Puts one class's version of a member on its prototype.
pub(super) fn define<'a>(class: ClassId, definition: Definition, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (build, plan) = (cx.build, cx.plan);
    let Definition { member, binding, .. } = definition;
    let mut put = |part, origin, value, cx: &mut Context<'_, 'a>| {
        out.push(classes::on_prototype(class, part_key(member, part, origin, cx), value, cx));
    };
    let is_first = cx.model[member].class == class;
    match cx.model[binding].kind {
        // Live code or a table may still name it, but need not find any code there.
        BindingKind::Function(id) if cx.unit().source.is_standard && plan.is_idle(member) => {
            let parameters = functions::parameter_names(plan.signature(id).entry_parameters(), cx);
            let function = build.node(js::ExprKind::Function(build.alloc(build.function_of(&parameters, &[]))));
            put(Part::Value, plan.name_origin(id), function, cx);
        }
        BindingKind::Function(id) => {
            let (form, origin) = (plan.form_of_method(member), plan.name_origin(id));
            // One entry serves all the overrides, since it calls the body through `this`.
            let mut body_as_entry = None;
            if form == Form::Split && is_first {
                let key = part_key(member, Part::Body, Origin::NONE, cx);
                let body = build.member_at(build.this(), key);
                let entry = functions::entry(id, cx, |arguments, _| build.call(body, arguments));
                if plan.options.minify && cx.model[member].definitions.len() == 1 && only_forwards(entry, key) {
                    body_as_entry = Some(build.member_at(classes::prototype(class, cx), key));
                } else {
                    put(Part::Value, origin, entry, cx);
                }
            }
            let original = plan.method_of(member).unwrap_or(id);
            let function =
                if form == Form::Whole { functions::whole(id, cx) } else { functions::body(id, original, cx) };
            put(form.body_part(), origin, function, cx);
            body_as_entry.into_iter().for_each(|body| put(Part::Value, origin, body, cx));
        }
        BindingKind::Accessor { get, set } => {
            for (part, function) in [(Part::Getter, get), (Part::Setter, set)] {
                match function {
                    Some(id) => put(part, plan.name_origin(id), functions::whole(id, cx), cx),
                    // A subclass adds it, so there are calls of it.
                    None if is_first && plan.has_part(member, part) => {
                        let verb = if part == Part::Getter { "read" } else { "written" };
                        let message = format!("{} cannot be {verb}", plan.title(binding));
                        put(
                            part,
                            Origin::NONE,
                            build.lambda(&[], &[build.run(runtime::bad_reference(&message, cx))]),
                            cx,
                        );
                    }
                    None => {}
                }
            }
        }
        _ if plan.field_of(member).is_some() => {}
        _ => {
            let (getter, setter) = field_accessors(class, definition, cx);
            put(Part::Getter, Origin::NONE, getter, cx);
            put(Part::Setter, Origin::NONE, setter, cx);
        }
    }
}

/// The getter and the setter for a version of a field that is overridden, or that overrides.
fn field_accessors<'a>(class: ClassId, field: Definition, cx: &mut Context<'_, 'a>) -> (Js<'a>, Js<'a>) {
    let (build, plan, binding) = (cx.build, cx.plan, &cx.model[field.binding]);
    let this = Value::stable(build.this(), plan.instances_of(class));
    let slot = Slot::Property(this, Key::Name(build.ident(plan.field_key(class, field))));
    let place = Place::Stored { slot, binding: Some(field.binding) };
    let [value, wraps, at] = ["$value", "$wraps", "$at"].map(|name| cx.names.generated(name));

    let getter = cx.in_frame(Frame::of_method(), |out, cx| out.push(build.give(place.read(cx))));
    let setter = cx.in_frame(Frame::of_method(), |out, cx| {
        let title = build.string(&plan.title(field.binding));
        let subject = build.binary(build.or(at.js, build.string("")), js::BinaryOp::Add, title);
        let coerced = build.call(types::coercer(binding.ty, cx), &[value.js, subject, wraps.js]);
        out.push(match binding.kind {
            BindingKind::Variable { is_const: false, .. } => build.set(slot.js(build), coerced),
            _ => build.run(place.write(Value::unknown(value.js, cx), cx)),
        });
    });
    (build.lambda(&[], &getter), build.lambda(&[value.name, wraps.name, at.name], &setter))
}
