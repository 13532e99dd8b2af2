//! The ways in which a run can end.

use std::ops::ControlFlow;
use std::time::Duration;

use es4c_evaluator::{Limits, Outcome, Surroundings};
use es4c_parser::Dialect::{Es3, Es4};

use crate::{check, run, with_model};

#[test]
fn an_uncaught_error_has_its_stack() {
    let text = "class Account { var balance:int; function pay(n) { balance = n; } }\nnew Account().pay(2.5);";
    let (_, Outcome::Uncaught(error)) = run(text, Es4, Limits::default()) else { panic!("nothing was thrown") };
    assert_eq!(error.class.as_deref(), Some("RangeError"));
    assert_eq!(error.text, "RangeError: Account.balance: 2.5 is not an int");
    let stack =
        error.stack.iter().map(|frame| (frame.function.as_deref(), &text[frame.position.offset as usize..][..9]));
    assert_eq!(stack.collect::<Vec<_>>(), [(Some("Account.pay"), "balance ="), (None, "pay(2.5);")]);
}

#[test]
fn only_an_undeclared_name_needs_a_host() {
    let needed = |text| match run(text, Es4, Limits::default()).1 {
        Outcome::NeedsHost { name, .. } => Some(name),
        _ => None,
    };
    assert_eq!(needed("WScript.Echo(1)").as_deref(), Some("WScript"));
    assert_eq!(needed("native class File; try { new File; } catch (e) { throw e; }").as_deref(), Some("File"));
    assert_eq!(needed("try { app; } catch (e) { throw new ReferenceError('app'); }"), None);
}

#[test]
fn a_limit_cannot_be_caught() {
    let text = "for (var i = 0; ; i++) try { print(i); while (i == 2); } finally { print('finally'); }";
    let steps = run(text, Es3, Limits { steps: Some(2), time: None });
    assert_eq!(steps, (["0", "finally"].map(String::from).to_vec(), Outcome::TimedOut));
    let (lines, outcome) = run(text, Es3, Limits { steps: None, time: Some(Duration::ZERO) });
    assert_eq!((lines.len(), outcome), (0, Outcome::TimedOut));
}

#[test]
fn the_sink_has_the_position_and_can_stop_the_program() {
    let print = |line: &str, position: es4c_evaluator::Position| {
        assert_eq!((line, position.offset), ("a 1", 9));
        ControlFlow::Break(())
    };
    let outcome = with_model(&["for (;;) print('a', isNaN(0) + 1)"], Es3, |model| {
        es4c_evaluator::run(model, Limits::default(), Surroundings::frozen(), print)
    });
    assert_eq!(outcome, Outcome::Stopped);
}

#[test]
fn deep_programs_run_on_a_small_stack() {
    let links = 100_000;
    let cases = [
        ("function f() { f(); } try { f(); } catch (e) { print(e.name); }".to_owned(), "RangeError"),
        ("var o = {toString: function () { return [o].join(); }}; String(o)".to_owned(), "RangeError"),
        ("var s = 'eval(s)'; eval(s)".to_owned(), "RangeError"),
        (format!("var n = 1; print(0{})", "+n".repeat(links)), "100000"),
        (format!("var o = {{f: function () {{ return o; }}}}; print(o{} === o)", ".f()".repeat(links / 2)), "true"),
        (format!("var n = 0; {} print('last')", "if (n) n++; else ".repeat(links)), "last"),
    ];
    let run_all = move || cases.iter().for_each(|(text, expected)| check(Es3, &[(text, expected)]));
    std::thread::Builder::new().stack_size(128 << 10).spawn(run_all).unwrap().join().unwrap();
}

#[test]
fn a_run_frees_all_that_it_made() {
    let text = "class A { var me = this; function m() { return m; } } var a = new A; a.m();
        RegExp.prototype.f = function () { return /a/; }; /b/.f(); var l = new List[Object](a); l.push(l);
        function f(x) { var g = function () { return arguments; }; return g(g); } f(1); throw a;";
    run(text, Es4, Limits::default());
    assert_eq!(jrsonnet_gcmodule::count_thread_tracked(), 0);
}

#[test]
fn a_host_whose_stack_is_full_ends_a_recursion_with_the_usual_error() {
    thread_local!(static PROBES: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
    let text = "var n = 0; function f() { n++; f(); } try { f(); } catch (e) { print(e.name, n > 32 && n < 100); }";
    let outcome = with_model(&[text], Es3, |model| {
        let mut session = es4c_evaluator::Session::new(Surroundings::frozen(), |line, _| {
            assert_eq!(line, "RangeError true");
            ControlFlow::Break(())
        });
        session.probe_stack_with(|| PROBES.replace(PROBES.get() + 1) != 4);
        session.run_whole(model, Limits::default())
    });
    assert_eq!(outcome, Outcome::Stopped);
}
