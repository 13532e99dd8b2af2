//! Reads and writes what a name or a property stands for.

use es4c_parser::ast::Expr;

use super::Flow;
use super::access::{Access, Accesses};
use super::invoke::Passed;
use super::objects::LARGEST_SMALL_INDEX;
use crate::inference::outside::Leak;
use crate::inference::{Inferred, Kinds, host};
use crate::model::{BindingId, BindingKind, ClassId, LibraryFunction, MemberId, Model, Target, Targets, Type};

/// If a member has more overrides than this, they are not examined one by one.
const MOST_DEFINITIONS: usize = 8;

impl<'a> Flow<'_, '_, 'a> {
    pub(super) fn read(&mut self, accesses: &Accesses<'a>, expr: &Expr<'a>) -> Inferred<'a> {
        if let Some(only) = accesses.only() {
            return self.read_one(only, expr);
        }
        accesses.iter().fold(Inferred::NOTHING, |all, access| all.join(self.read_one(access, expr), self.types))
    }

    pub(super) fn read_one(&mut self, access: Access<'a>, expr: &Expr<'a>) -> Inferred<'a> {
        let known = match access {
            Access::Known { targets: Targets { read: Some(Target::Binding(binding)), .. }, .. } => {
                Some(self.read_binding(binding, Some(expr)))
            }
            Access::Known { targets: Targets { read: Some(Target::Member(member)), .. }, class, .. } => {
                let site = Some(expr).filter(|_| class.is_some() || self.model[member].definitions.len() == 1);
                self.over_readers(member, class, |flow, binding| flow.read_binding(binding, site))
            }
            Access::Known { .. } => {
                self.warn_of_unreadable(expr);
                None
            }
            Access::Extension(binding, this) => match self.model[binding].kind {
                BindingKind::Accessor { get: Some(getter), .. } => Some(self.invoke_on(this, getter, &Passed::NONE)),
                _ => {
                    self.leak(this);
                    self.note(Leak::Read(Target::Binding(binding)));
                    None
                }
            },
            Access::Global(name) => host::global(&name),
            Access::Static(object, name) if self.survey.trusts(name) => host::static_property(&object, &name),
            Access::Record(object, name) => Some(self.read_record(object, name)),
            Access::Builtin(receiver, name) => self.read_builtin(receiver, name),
            Access::Keyed { object, key } => Some(self.read_keyed(object, key)),
            Access::Value(value) => {
                self.effects += 1;
                Some(value)
            }
            Access::Unreached => Some(Inferred::NOTHING),
            Access::Unknown(Some(name)) => {
                self.note(Leak::ReadName(name));
                None
            }
            Access::Static(..) | Access::Unknown(None) => None,
        };
        known.unwrap_or_else(|| self.unknown())
    }

    /// Joins the results of `each` for every definition that reading the member may reach. If those
    /// are too many or not all known, the member leaks, and this gives `None`.
    pub(super) fn over_readers(
        &mut self,
        member: MemberId,
        class: Option<ClassId>,
        mut each: impl FnMut(&mut Self, BindingId) -> Inferred<'a>,
    ) -> Option<Inferred<'a>> {
        let (model, types) = (self.model, self.types);
        let definitions = &model[member].definitions;
        let is_of_interface = model[model[member].class].node.is_interface;
        if is_of_interface
            && types.follows_objects()
            && let Some(all) = implementations(model, member)
        {
            return Some(all.into_iter().fold(Inferred::NOTHING, |all, binding| all.join(each(self, binding), types)));
        }
        if is_of_interface || definitions.len() > MOST_DEFINITIONS {
            self.leak_member(member, Leak::Read);
            return None;
        }
        if let Some((_, binding)) =
            class.filter(|_| definitions.len() > 1).and_then(|class| model.reader(class, member))
        {
            return Some(each(self, binding));
        }
        Some(definitions.iter().fold(Inferred::NOTHING, |all, &(_, binding)| all.join(each(self, binding), types)))
    }

    /// An interface's member stands for the members of the classes that implement it too.
    fn leak_member(&mut self, member: MemberId, usage: fn(Target) -> Leak<'a>) {
        let model = self.model;
        self.note(usage(Target::Member(member)));
        if model[model[member].class].node.is_interface && self.types.follows_objects() {
            self.solver.visits += model[member].definitions.len();
            let own = model[member].definitions.iter().filter_map(|&(_, binding)| model[binding].member);
            own.for_each(|member| self.note(usage(Target::Member(member))));
        }
    }

    /// `site` is where to warn, if this is the only definition that can be read.
    fn read_binding(&mut self, id: BindingId, site: Option<&Expr<'a>>) -> Inferred<'a> {
        let binding = &self.model[id];
        let is_settled = self.survey.variables[id.index()].is_settled;
        match binding.kind {
            BindingKind::Accessor { get: Some(getter), .. } => return self.invoke(getter, &Passed::NONE),
            BindingKind::Accessor { get: None, .. } => {
                let is_alone = binding.member.is_none_or(|member| self.model[member].definitions.len() == 1);
                site.filter(|_| is_alone).into_iter().for_each(|site| self.warn_of_unreadable(site));
                self.effects += 1;
                return Inferred::NOTHING;
            }
            BindingKind::Variable { is_const: true, .. } | BindingKind::Parameter { .. } => self.effect_if(!is_settled),
            BindingKind::Variable { .. } => self.effect_if(!is_settled && matches!(binding.ty, Type::Derived(_))),
            BindingKind::Native => self.effects += 1,
            BindingKind::Library(LibraryFunction::ParseLong) => self.leak(Inferred::any(Kinds::LONGS)),
            _ => {}
        }
        self.variable(id)
    }

    /// Writes a value. Warnings about the target go to `site`, which is the assignment, and
    /// warnings about the value go to `source`.
    pub(super) fn write(
        &mut self,
        accesses: &Accesses<'a>,
        value: Inferred<'a>,
        site: &Expr<'a>,
        source: Option<&Expr<'a>>,
    ) {
        self.effects += 1;
        for access in accesses.iter() {
            if let Some(name) = access.name() {
                self.note_hook(Some(&name), value);
            }
            match access {
                Access::Known { targets: Targets { write: Some(target), .. }, .. } => {
                    self.write_target(target, value, site, source);
                }
                Access::Known { .. } => self.warn_of_unwritable(site, "can only be read"),
                Access::Extension(binding, this) => {
                    if let BindingKind::Accessor { set: Some(setter), .. } = self.model[binding].kind {
                        self.invoke_on(this, setter, &Passed::one(value));
                    }
                }
                Access::Record(object, name) => self.store_in(object, Some(name.as_str()), value),
                Access::Builtin(receiver, name) if receiver.is(Kinds::ARRAY) && name == "length" => {
                    if !(value.is(Kinds::NUMBER) && value.max <= LARGEST_SMALL_INDEX) {
                        self.may_lengthen(receiver);
                    }
                }
                Access::Builtin(receiver, _) => [receiver, value].into_iter().for_each(|each| self.leak(each)),
                Access::Keyed { object, key } => self.write_keyed(object, key, value),
                Access::Unreached => {}
                Access::Unknown(Some(name)) => {
                    self.note(Leak::WriteName(name));
                    self.leak(value);
                }
                Access::Global(_) | Access::Static(..) | Access::Value(_) | Access::Unknown(None) => self.leak(value),
            }
        }
    }

    fn write_target(&mut self, target: Target, value: Inferred<'a>, site: &Expr<'a>, source: Option<&Expr<'a>>) {
        let model = self.model;
        match target {
            Target::Binding(binding) => self.write_binding(binding, value, site, source),
            Target::Member(member) if let [(_, binding)] = model[member].definitions[..] => {
                self.write_binding(binding, value, site, source);
            }
            Target::Member(member) => {
                self.leak_member(member, Leak::Write);
                self.leak(value);
            }
        }
    }

    fn write_binding(&mut self, id: BindingId, value: Inferred<'a>, site: &Expr<'a>, source: Option<&Expr<'a>>) {
        let binding = &self.model[id];
        let is_set = || {
            self.survey.variables[id.index()].is_settled && !self.solver.construction.is_first_write(self.unit, site.id)
        };
        let problem = match binding.kind {
            BindingKind::Variable { is_const: true, .. } if is_set() => "is a constant",
            BindingKind::Parameter { is_const: true } | BindingKind::Constant(_) => "is a constant",
            BindingKind::Function(_) if binding.member.is_some() => "is a method",
            BindingKind::Function(_) => "is a function that cannot be replaced",
            BindingKind::Class(_) => "is a class",
            BindingKind::Accessor { set: None, .. } => "has a getter and no setter",
            BindingKind::Accessor { set: Some(setter), .. } => {
                if self.types.follows_objects() {
                    self.invoke(setter, &Passed::one(value));
                }
                return self.check_setter(setter, value, source);
            }
            BindingKind::Variable { .. } | BindingKind::Parameter { .. } | BindingKind::Hoisted => {
                let value = self.coerce(value, binding.ty, self.context.wrap, source);
                return self.store(id, value);
            }
            _ => return self.leak(value),
        };
        self.warn_of_unwritable(site, problem);
    }
}

/// Every method that a member of an interface can stand for, if they are few and all are methods.
fn implementations(model: &Model<'_>, member: MemberId) -> Option<Vec<BindingId>> {
    let mut all = Vec::new();
    for &(_, listed) in &model[member].definitions {
        let own = model[listed].member.filter(|&own| own != member).map_or(&[][..], |own| &model[own].definitions);
        for binding in own.iter().map(|&(_, binding)| binding).chain([listed]) {
            let BindingKind::Function(method) = model[binding].kind else { return None };
            if model[method].node.body.is_some() && !all.contains(&binding) {
                all.push(binding);
            }
            if all.len() > MOST_DEFINITIONS {
                return None;
            }
        }
    }
    Some(all)
}
