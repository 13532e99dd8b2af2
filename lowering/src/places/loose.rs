//! Finds a property of an object whose class is not known.
//!
//! It may be an instance, a class, a package, or none of ours. The few classes that have the name
//! are tested inline, and what remains is a [`Loose`] place.
//!
//! ```text
//! o.price    =>    o instanceof Shelf ? o.get$price() : ...
//! ```

use es4c_analysis::inference::{Kinds, Receivers};
use es4c_analysis::model::{Binding, ClassId, Lookup, NamespaceId, Target, Targets};
use es4c_emit::js;
use es4c_parser::ast::Expr;

use super::member::Qualifier;
use super::{Access, Key, Place, member, rare, remembered};
use crate::builder::Js;
use crate::context::Context;
use crate::plan::{Hazard, Plan};
use crate::value::{Steps, Value};
use crate::{classes, expressions};

/// With more classes that have the name, the runtime's table is quicker than a row of tests.
const MOST_INLINE_CLASSES: usize = 2;
/// So that each use of an interface's member does not take time for each class.
const MOST_IMPLEMENTATIONS: usize = 64;

#[derive(Clone, Copy)]
pub struct Loose<'a> {
    pub(super) object: Value<'a>,
    pub(super) key: Key<'a>,
    /// An array of the namespaces to search, where that is not `public` alone.
    pub(super) open: Option<Js<'a>>,
    pub(super) hazard: Hazard,
    /// Whether it is what remains after tests for the likely classes.
    pub(super) is_unlikely: bool,
    /// Whether it throws for one of our objects that lacks the property.
    pub(super) is_checked: bool,
    /// Whether it is read before the test for a class, which is made only if it gives `undefined`.
    pub(super) is_read_first: bool,
}

impl<'a> Loose<'a> {
    fn new(object: Value<'a>, key: Key<'a>, open: Option<Js<'a>>, hazard: Hazard) -> Self {
        Loose { object, key, open, hazard, is_unlikely: false, is_checked: true, is_read_first: false }
    }
}

/// `object.name`
pub(super) fn named<'a>(
    object: Value<'a>,
    ident: js::Ident<'a>,
    open: &'a [NamespaceId],
    access: Access,
    steps: &mut Steps<'a>,
    cx: &mut Context<'_, 'a>,
) -> Place<'a> {
    let plan = cx.plan;
    if is_qualified(ident.name, open, plan) {
        return Place::Loose(reflected(object, ident, Qualifier::Known(open), cx));
    }
    if is_plain_object(object, plan) {
        return Place::plain(object, Key::Name(ident));
    }
    let mut hazard = plan.layout.hazard_of_holders(ident.name, object.ty.kinds);
    let mut inline = Vec::new();
    if object.ty.may_be(Kinds::INSTANCE) {
        let owners = |most| plan.layout.owners(ident.name, open, access.writes, most);
        // A public method can be called as ES3 would call it.
        let is_brief = access.is_called_once && owners(0).hazard_of_the_rest == Hazard::Method;
        let owners = owners(if is_brief { 0 } else { MOST_INLINE_CLASSES });
        hazard = hazard.max(owners.hazard_of_the_rest);
        inline = owners.classes;
    }
    let mut is_checked = true;
    match object.ty.class() {
        Some(interface) if plan.is_interface(interface) => is_checked = !is_promised(interface, ident.name, open, plan),
        Some(class) => inline.retain(|&it| cx.model.is_subclass(it, class) || cx.model.is_subclass(class, it)),
        None => {}
    }
    if access.is_rarely_ours && access.is_stepped {
        inline.retain(|&class| !rare::is_plain_field(class, ident.name, open, cx));
    }
    let object = if inline.is_empty() { object } else { steps.hold(object, cx) };
    let namespaces = if hazard == Hazard::None { None } else { namespaces_with(ident.name, open, cx) };
    let rest = Loose {
        is_unlikely: !inline.is_empty(),
        is_checked,
        ..Loose::new(object, Key::Name(ident), namespaces, hazard)
    };
    if let ([class], true) = (&inline[..], access.is_rarely_ours && hazard == Hazard::None)
        && let Some(place) = rare::accessor(*class, rest, ident, open, access, steps, cx)
    {
        return place;
    }
    inline.into_iter().rfold(Place::Loose(rest), |otherwise, class| {
        let instance = Value { ty: plan.instances_of(class), ..object };
        let found = member::found(instance, cx.model.find_member(class, ident.name, open), None, ident, steps, cx);
        Place::either(remembered::instance_test(object.js, classes::object(class, cx), cx), found, otherwise)
    })
}

/// `object[key]`
pub(super) fn computed<'a>(object: Value<'a>, key: Value<'a>, plan: &Plan<'a>) -> Place<'a> {
    if is_plain_object(object, plan) {
        return Place::plain(object, Key::Computed(key));
    }
    // No member has a number for its name.
    let hazard = if key.ty.is(Kinds::NUMBER) { Hazard::None } else { Hazard::Any };
    Place::Loose(Loose::new(object, Key::Computed(key), None, hazard))
}

/// A property that is always looked up in the runtime's tables.
pub(super) fn reflected<'a>(
    object: Value<'a>,
    ident: js::Ident<'a>,
    qualifier: Qualifier<'a>,
    cx: &mut Context<'_, 'a>,
) -> Loose<'a> {
    let (open, hazard) = match qualifier {
        Qualifier::Known(open) if !is_qualified(ident.name, open, cx.plan) => {
            (namespaces_with(ident.name, open, cx), Hazard::Any)
        }
        Qualifier::Known(open) => (Some(namespace_list(open.iter().copied(), cx)), Hazard::Qualified),
        Qualifier::Computed(namespace) => (Some(cx.build.array(&[namespace])), Hazard::Qualified),
    };
    Loose::new(object, Key::Name(ident), open, hazard)
}

/// Drops the checks from a property that no class has, if its object came from a `native` name.
/// Code that drives the host so stays as it was written. It also drops those that only an instance
/// from an unseen script could fail.
pub(super) fn left_to_host<'a>(object: &Expr<'a>, place: Place<'a>, cx: &Context<'_, 'a>) -> Place<'a> {
    match place {
        Place::Loose(loose @ Loose { hazard: Hazard::None, .. })
            if !cx.plan.layout.has_sealing
                && !loose.object.ty.may_be(Kinds::TYPED_ARRAY)
                && cx.plan.survey.is_from_host(cx.model, cx.unit(), object) =>
        {
            Place::plain(loose.object, loose.key)
        }
        _ if cx.facts.receivers(cx.here().unit, object) != Receivers::Any => unchecked(place),
        _ => place,
    }
}

fn unchecked(place: Place<'_>) -> Place<'_> {
    match place {
        Place::Loose(loose) => Place::Loose(Loose { is_checked: false, ..loose }),
        Place::Either { test, then, otherwise } => Place::either(test, *then, unchecked(*otherwise)),
        _ => place,
    }
}

/// Whether every class that implements the interface has a public member of this name.
fn is_promised(interface: ClassId, name: &str, open: &[NamespaceId], plan: &Plan<'_>) -> bool {
    let Lookup::Found(Targets { read: Some(Target::Member(member)), .. }) =
        plan.model.find_member(interface, name, open)
    else {
        return false;
    };
    let is_public = |binding: &Binding<'_>| binding.name == name && binding.namespace == NamespaceId::PUBLIC;
    let definitions = &plan.model[member].definitions;
    definitions.len() <= MOST_IMPLEMENTATIONS && definitions.iter().all(|&(_, binding)| is_public(&plan.model[binding]))
}

fn is_plain_object<'a>(object: Value<'a>, plan: &Plan<'a>) -> bool {
    !plan.may_be_ours(object.ty) && !plan.layout.has_sealing
}

/// Whether a name may have another key than itself on an ES3 object.
fn is_qualified(name: &str, open: &[NamespaceId], plan: &Plan<'_>) -> bool {
    !open.contains(&NamespaceId::PUBLIC) || plan.survey.qualified_fields.contains(name)
}

/// The open namespaces in which something has the name, unless that is `public` alone.
fn namespaces_with<'a>(name: &str, open: &[NamespaceId], cx: &mut Context<'_, 'a>) -> Option<Js<'a>> {
    let layout = &cx.plan.layout;
    let others = || open.iter().copied().filter(|&it| it != NamespaceId::PUBLIC && layout.has_name_in(name, it));
    others().next().map(|_| namespace_list([NamespaceId::PUBLIC].into_iter().chain(others()), cx))
}

fn namespace_list<'a>(namespaces: impl Iterator<Item = NamespaceId>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    cx.build.array(&namespaces.map(|namespace| expressions::namespace(namespace, cx)).collect::<Vec<_>>())
}
