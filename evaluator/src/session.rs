//! Runs programs: a whole one at once, or one script at a time for a REPL.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use es4c_analysis::model::Model;

use crate::completion::{Cause, Result, Thrown};
use crate::library::ErrorKind;
use crate::machine::Machine;
use crate::object::Attributes;
use crate::realm::Realm;
use crate::value::{JsString, Key, Value};
use crate::{Doubt, Limits, Outcome, Position, Surroundings, Uncaught, es4, inspect, translate};

/// Runs a program that analysis found no error in, and frees all that it made.
///
/// `print` receives each line, without its line break, and the position of the call.
pub fn run(
    model: &Model<'_>,
    limits: Limits,
    surroundings: Surroundings,
    print: impl FnMut(&str, Position) -> ControlFlow<()> + 'static,
) -> Outcome {
    Session::new(surroundings, print).run_whole(model, limits)
}

/// A global scope that outlives the scripts run in it.
pub struct Session {
    /// It comes first so that it is dropped before the realm collects its cycles.
    last_value: Value,
    realm: Realm,
}

impl Session {
    pub fn new(surroundings: Surroundings, print: impl FnMut(&str, Position) -> ControlFlow<()> + 'static) -> Session {
        let realm = Realm::new(Machine::new(Box::new(print)), surroundings);
        realm.define_methods(&realm.global, &[("print", 0, print_line)]);
        es4::note_constructors(&realm);
        Session { last_value: Value::Undefined, realm }
    }

    /// Runs the entries of `model` that this session has not run yet.
    ///
    /// Each model must have the entries of the one before, under the same source ids, and then the
    /// new ones.
    pub fn run(&mut self, model: &Model<'_>, limits: Limits) -> Outcome {
        self.execute(model, limits, true)
    }

    /// Runs a whole program, with no care for the value of its last statement.
    pub fn run_whole(&mut self, model: &Model<'_>, limits: Limits) -> Outcome {
        self.execute(model, limits, false)
    }

    /// Ends any run soon after `flag` is set, with no `catch` or `finally`.
    pub fn stop_when(&mut self, flag: &'static AtomicBool) {
        self.realm.limits.stop.set(Some(flag));
    }

    /// For a stack that cannot grow, as in WebAssembly. `has_stack` is asked every few levels of a
    /// recursion, and a no is the RangeError of too many calls.
    pub fn probe_stack_with(&mut self, has_stack: fn() -> bool) {
        self.realm.limits.has_stack.set(Some(has_stack));
    }

    /// Whether reading the global `name` has thrown because nothing declares it, even if that was
    /// caught.
    pub fn has_missed(&self, name: &str) -> bool {
        self.realm.machine.missed.borrow().contains(name)
    }

    /// Every such global, and every name that was called and held no function, in sorted order.
    pub fn missed(&self) -> Vec<String> {
        let machine = &self.realm.machine;
        let mut names: Vec<_> = machine.missed.borrow().union(&machine.not_callable.borrow()).cloned().collect();
        names.sort_unstable();
        names
    }

    /// Makes a global that holds an array of strings.
    pub fn define_strings(&mut self, name: &str, strings: &[String]) {
        let array = self.realm.new_array(strings.iter().map(|text| JsString::from(text.as_str()).into()).collect());
        self.realm.global.define(&Key::from(name), array.into(), Attributes::NONE);
    }

    /// The first point after which the output might rightly behave otherwise, if there was one.
    pub fn doubt(&self) -> Option<Doubt> {
        self.realm.machine.boundary.first_doubt.get()
    }

    /// The value of the last expression statement of the last run, as a REPL shows it; `None` if it
    /// is undefined.
    pub fn last_value(&mut self) -> Option<String> {
        (!self.last_value.is_undefined()).then(|| inspect::show(&self.realm, &self.last_value))
    }

    fn execute(&mut self, model: &Model<'_>, limits: Limits, keeps_value: bool) -> Outcome {
        let realm = &self.realm;
        realm.limits.reset(limits);
        let mut result = translate::program(realm, model, keeps_value).call(realm, &Value::Undefined, &[], &[]);
        if let Err(thrown) = &mut result {
            realm.name_place(thrown);
        }
        let outcome = result.as_ref().map_or_else(|thrown| self.outcome_of(thrown), |_| Outcome::Finished);
        self.last_value = result.unwrap_or_default();
        outcome
    }

    fn outcome_of(&self, thrown: &Thrown) -> Outcome {
        let realm = &self.realm;
        let value = match thrown.cause() {
            Cause::Exception(value) => value,
            Cause::LimitReached => return Outcome::TimedOut,
            Cause::Stopped => return Outcome::Stopped,
        };
        let missing = self.host_name_behind(value);
        let text = value.to_string(realm).map_or_else(|_| realm.describe(value), |text| text.to_string());
        let error = Uncaught { class: self.error_name(value), text, stack: thrown.stack().to_vec() };
        match missing {
            Some(name) => Outcome::NeedsHost { name: name.to_string(), error },
            None => Outcome::Uncaught(error),
        }
    }

    fn error_name(&self, value: &Value) -> Option<String> {
        let realm = &self.realm;
        let error = value.as_object().filter(|error| error.inherits_from(realm.prototypes.error(ErrorKind::Error)))?;
        Some(error.get(realm, &realm.names.name).and_then(|name| name.to_string(realm)).ok()?.to_string())
    }

    fn host_name_behind(&self, value: &Value) -> Option<Key> {
        let (error, name) = self.realm.machine.undeclared.take()?;
        (value.as_object() == Some(&error)).then_some(name)
    }
}

fn print_line(realm: &Realm, _: &Value, arguments: &[Value]) -> Result {
    let position = realm.machine.call_position.get();
    let boundary = &realm.machine.boundary;
    let words = arguments.iter().map(|argument| Ok(argument.to_string(realm)?.to_string()));
    let line = words.collect::<Result<Vec<_>>>()?.join(" ");
    boundary.prints.set(boundary.prints.get() + 1);
    match realm.machine.printer.borrow_mut()(&line, position) {
        ControlFlow::Continue(()) => Ok(Value::Undefined),
        ControlFlow::Break(()) => Err(Thrown::new(Cause::Stopped)),
    }
}
