//! A long that no outsider can see is kept as two variables, or as two properties.
//!
//! ```text
//! var z:ulong = seed;          =>    var z$hi = seed.$$hi, z$lo = seed.$$lo;
//! private var state:ulong;     =>    this.state$Dice$hi = 0; this.state$Dice$lo = 0;
//! print(z);                    =>    $print(new $ULong(z$hi, z$lo));
//! ```
//!
//! Those of classes and packages are variables of the wrapper. Both words are always signed.

use es4c_analysis::model::{BindingId, BindingKind, ScopeId, ScopeKind};
use es4c_emit::js::{self, Origin};
use rustc_hash::{FxHashMap, FxHashSet};

use super::unboxed::{Long, Words};
use super::{LongType, order, typed_words};
use crate::builder::{Js, Out};
use crate::context::{Context, Shared};
use crate::names::Storage;
use crate::places::{Key, Slot};
use crate::value::{Steps, Value};
use crate::{longs, names, numbers, statements, types};

/// One function's own variables that are kept in words.
#[derive(Default)]
pub struct WordVariables<'a> {
    variables: FxHashMap<BindingId, [Js<'a>; 2]>,
    /// The wrapper's words that it has named so far.
    pub(super) outer: FxHashSet<&'a str>,
    /// Whether the function gives its result as words.
    pub(super) gives_words: bool,
}

/// A variable of the wrapper that holds a word, and which any function may write.
pub(super) fn outer_variable<'a>(shared: Shared<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let variable = cx.shared_name(shared, |name, cx| cx.sections.variables.push(name));
    cx.frame().word_variables.outer.insert(variable.name);
    variable.js
}

/// The names of the two words of a local variable, or of a field with this key.
pub(super) fn word_names<'a>(name: &str, cx: &mut Context<'_, 'a>) -> [&'a str; 2] {
    ["hi", "lo"].map(|word| cx.names.generated(&format!("{name}${word}")).name)
}

/// Chooses which of a scope's variables to keep in words. Its parameters must have been bound.
pub fn choose_word_variables<'a>(scope: ScopeId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    for &id in &cx.model[scope].bindings {
        let binding = &cx.model[id];
        match binding.kind {
            BindingKind::Variable { .. } => drop(keep_local_in_words(id, cx)),
            // A parameter that only keeps the object that it was passed gains nothing.
            BindingKind::Parameter { .. } if binding.is_assigned && !is_in_words(id, cx) => {
                if let Some(name) = keep_local_in_words(id, cx) {
                    define_words(id, Origin::NONE, cx.build.name(name), out, cx);
                }
            }
            _ => {}
        }
    }
}

/// From now on keeps a variable in words, if only its own function can see it. Gives its name.
pub(super) fn keep_local_in_words<'a>(id: BindingId, cx: &mut Context<'_, 'a>) -> Option<&'a str> {
    let binding = &cx.model[id];
    let scope = &cx.model[binding.scope];
    let is_local = !matches!(scope.kind, ScopeKind::Catch) && cx.plan.outer_storage(id).is_none();
    cx.plan.word_type(id).filter(|_| is_local && !binding.is_captured && binding.member.is_none())?;
    let Storage::Variable(name) = names::storage(id, cx) else { return None };
    let words = word_names(name, cx).map(|name| cx.build.name(name));
    cx.frame().word_variables.variables.insert(id, words);
    Some(name)
}

pub fn is_in_words(id: BindingId, cx: &mut Context<'_, '_>) -> bool {
    cx.frame().word_variables.variables.contains_key(&id) || cx.plan.is_hidden_long(id)
}

fn type_of(id: BindingId, cx: &Context<'_, '_>) -> LongType {
    cx.plan.word_type(id).expect("only a long is kept in words")
}

/// The two variables of anything but a field.
fn variables<'a>(id: BindingId, cx: &mut Context<'_, 'a>) -> [Js<'a>; 2] {
    let local = cx.frame().word_variables.variables.get(&id).copied();
    local.unwrap_or_else(|| ["hi", "lo"].map(|word| outer_variable(Shared::Word(id, word), cx)))
}

/// The two variables or properties. The object of a field is evaluated among `steps`.
fn targets<'a>(slot: Slot<'a>, id: BindingId, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> [Js<'a>; 2] {
    let (Slot::Property(object, Key::Name(key)), Some(_)) = (slot, cx.model[id].member) else {
        return variables(id, cx);
    };
    // An inlined getter takes any object for stable if it reads just one field.
    let is_stable = object.is_stable && (object.js.is_literal() || object.js.as_name().is_some());
    let object = order::kept(Value { is_stable, ..object }, steps, cx);
    word_names(key.name, cx).map(|name| cx.build.member_at(object, js::Ident { name, ..key }))
}

pub fn read_words<'a>(slot: Slot<'a>, id: BindingId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let mut steps = Steps::new();
    let mut words = Words::read(targets(slot, id, &mut steps, cx));
    // Any other object may be `null`, and must throw here, even if no word is used.
    if matches!(words.hi.js.kind, js::ExprKind::Member { object, .. } if !matches!(object.kind, js::ExprKind::This)) {
        words = words.map(|word| word.copied(&mut steps, cx));
    }
    words.boxed(type_of(id, cx), &steps, cx)
}

/// The implicit coercion to the variable's type, for which a literal needs no object.
pub fn coerce_for_words<'a>(value: Value<'a>, id: BindingId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let ty = type_of(id, cx);
    if numbers::literal_number(value).is_some() && (cx.wraps() || ty.takes(value.ty)) {
        return longs::wrapped(value, ty, cx);
    }
    types::coerce_for(value, id, cx)
}

/// Stores a value of the variable's type. The result has no useful value.
pub fn write_words<'a>(slot: Slot<'a>, id: BindingId, value: Js<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let (build, mut steps) = (cx.build, Steps::new());
    let targets = targets(slot, id, &mut steps, cx);
    let Some(Long { steps: operands, words, guard: Some(guard), .. }) = Long::of(value) else {
        let words = typed_words(value, &mut steps, cx);
        return assignments(targets, words, steps, cx);
    };
    steps.extend(operands.iter().copied());
    let test = guard.test(&mut steps, build);
    let (usual, mut unusual) = (assignments(targets, words, Steps::new(), cx), Steps::new());
    let general = typed_words(guard.general, &mut unusual, cx);
    build.after(&steps, build.choose(test, usual, assignments(targets, general, unusual, cx)))
}

/// The steps, then the writes.
pub(super) fn assignments<'a>(
    targets: [Js<'a>; 2],
    words: Words<'a>,
    mut steps: Steps<'a>,
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let build = cx.build;
    let (first, stores) = stores(targets, words, &mut steps, cx);
    let changes =
        stores.into_iter().filter(|(target, word)| target.as_name().is_none_or(|it| word.as_name() != Some(it)));
    let all: Vec<_> = first.into_iter().chain(changes.map(|(target, word)| build.assign(target, word))).collect();
    all.split_last().map_or(build.undefined(), |(&last, first)| build.after(first, last))
}

/// Gives a variable its first value, which is of its type.
pub fn define_words<'a>(id: BindingId, origin: Origin, value: Js<'a>, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (build, targets, mut steps) = (cx.build, variables(id, cx), Steps::new());
    if cx.plan.is_hidden_long(id) {
        let write = cx.with_temporaries(|cx| write_words(Slot::Variable(targets[0]), id, value, cx));
        return statements::run(write.with_origin(origin, build), out, build);
    }
    let (first, stores) = cx.with_temporaries(|cx| {
        let words = typed_words(value, &mut steps, cx);
        stores(targets, words, &mut steps, cx)
    });
    first.into_iter().for_each(|step| statements::run(step, out, build));
    let variables = stores.map(|(variable, word)| js::Variable {
        name: build.ident(variable.as_name().expect("a local's words are variables")),
        init: Some(word.node()),
    });
    out.push(js::Stmt { origin, ..build.stmt(js::StmtKind::Var(build.list(&variables))) });
}

/// What must run first, then each target with its new word. The first write does not change the
/// second word.
fn stores<'a>(
    [to_hi, to_lo]: [Js<'a>; 2],
    words: Words<'a>,
    steps: &mut Steps<'a>,
    cx: &mut Context<'_, 'a>,
) -> (Vec<Js<'a>>, [(Js<'a>, Js<'a>); 2]) {
    let Words { hi, mut lo } = words.map(|word| word.signed(cx.build));
    if hi.bits().is_some() && lo.bits().is_some() {
        return (steps.to_vec(), [(to_hi, hi.to_store(cx.build)), (to_lo, lo.to_store(cx.build))]);
    }
    match (order::reads(lo.js, to_hi), order::reads(hi.js, to_lo)) {
        (true, false) => return (steps.to_vec(), [(to_lo, lo.js), (to_hi, hi.js)]),
        (true, true) => lo = lo.copied(steps, cx),
        (false, _) => {}
    }
    let (first, hi) = order::high_with_last_step(hi.js, lo.js, steps);
    (first.to_vec(), [(to_hi, hi), (to_lo, lo.js)])
}
