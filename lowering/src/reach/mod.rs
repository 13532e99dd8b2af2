//! Keeps only what the program can reach. This is the linker's work, so it is done on the ES3.
//!
//! The program's own definitions are kept or dropped whole, by the names that live code uses. The
//! *library*, which is the runtime and the functions of `std`, is also specialised: an arm goes if
//! nothing in this program can take it.
//!
//! ```text
//! function $toSized(value, where, wraps, type) {      function $toSized(value, where) {
//!   if (value instanceof $Long) ...               =>    return ... $mismatch(value, "an int", where);
//!   return wraps || ... $mismatch(value, type, where);  }
//! }
//! ```
//!
//! The library must keep two rules for this. It reads a `$$` property only by its name after a dot,
//! and never from `null` or `undefined`. And it reads no top-level variable before that is set.

mod agenda;
mod definitions;
mod expressions;
mod folder;
mod known;
mod mentions;
mod program;
mod solver;
mod variables;

use es4c_analysis::model::ScopeId;
use es4c_emit::js::{Function, Stmt, StmtKind};
use es4c_emit::visit::Visit;
use es4c_es3_runtime::{Condition, Helper, Piece};

use self::definitions::Conditions;
use self::folder::Folder;
use self::mentions::{Mentions, Need};
use self::program::Program;
use self::solver::{Item, Solver};
use crate::builder::Out;
use crate::context::Context;
use crate::names::Storage;

/// Folding leaves idle functions and unread variables, which the next pass removes.
const FOLDING_PASSES: usize = 2;

/// Gives what is left of the runtime's pieces, and removes the dead ones among `definitions`.
pub fn prune<'a>(
    pieces: &[(Piece, &'a [Stmt<'a>])],
    definitions: &mut Out<'a>,
    main: &[Stmt<'a>],
    cx: &mut Context<'_, 'a>,
) -> Out<'a> {
    if pieces.is_empty() && definitions.is_empty() {
        return Out::new();
    }
    let mut items: Vec<_> = pieces.iter().map(|&(piece, statements)| runtime_item(piece, statements, cx)).collect();
    items.extend(definitions.iter().enumerate().rev().filter_map(|(index, it)| standard_item(index, it, cx)));
    let mut program = start(&items, definitions, main, cx);
    let mut solver = solve(&items, &mut program);
    let mut kept: Vec<_> =
        definitions.iter().enumerate().map(|(index, &it)| program.is_live(index).then_some(it)).collect();

    let program = program.mentions;
    for _ in 0..FOLDING_PASSES {
        items.retain(|item| solver.is_live(item, &program));
        let mut folder = Folder { build: cx.build, variables: &mut solver.variables, program: &program };
        items.iter_mut().for_each(|item| item.statements = cx.build.list(&folder.list(item.statements.iter())));
        solver = Solver::new(&items);
        solver.solve(&items, &program);
    }
    let mut runtime = Out::new();
    for item in items.iter().filter(|item| solver.is_live(item, &program)) {
        match item.position {
            Some(index) => kept[index] = item.statements.first().copied(),
            None => runtime.extend(item.statements),
        }
    }
    // The names that hold a `$` are generated, and may be used by code that is yet to be written.
    let is_named = |name| program.has(Need::Variable(name)) || solver.needs.contains(&Need::Variable(name));
    cx.sections.variables.retain(|&name| name.contains('$') || program.is_open || is_named(name));
    *definitions = kept.into_iter().flatten().collect();
    runtime
}

fn runtime_item<'a>(piece: Piece, statements: &'a [Stmt<'a>], cx: &mut Context<'_, 'a>) -> Item<'a> {
    let mut variable = |helper: Helper| Need::Variable(cx.names.generated(helper.name()).name);
    let mut needs: Vec<_> = piece.helper().map(&mut variable).into_iter().collect();
    needs.extend(piece.conditions().iter().filter_map(|condition| match *condition {
        Condition::Piece(other) => other.helper().map(&mut variable),
        Condition::Property(name) => Some(Need::Property(name)),
    }));
    Item { statements, needs, position: None }
}

fn standard_item<'a>(index: usize, statement: &Stmt<'a>, cx: &Context<'_, 'a>) -> Option<Item<'a>> {
    let StmtKind::Function(Function { name: Some(name), .. }) = statement.kind else { return None };
    cx.model.units.get(name.origin.source as usize)?.source.is_standard.then(|| Item {
        statements: cx.build.list(&[*statement]),
        needs: vec![Need::Variable(name.name)],
        position: Some(index),
    })
}

/// Notes what is live from the start: the program's statements and its globals.
fn start<'d, 'a>(
    items: &[Item<'a>],
    definitions: &'d [Stmt<'a>],
    main: &[Stmt<'a>],
    cx: &mut Context<'_, 'a>,
) -> Program<'d, 'a> {
    let needs = items.iter().flat_map(|item| &item.needs);
    let library = needs.filter_map(|&need| if let Need::Variable(name) = need { Some(name) } else { None });
    let mut program = Program::new(definitions, Mentions::new(library));
    let array_class = cx.names.generated(Helper::ArrayClass.name()).name;
    program.mentions.library.entry(array_class).and_modify(|usage| usage.reads_texts = true);
    main.iter().for_each(|statement| program.mentions.statement(statement));
    for &binding in cx.model[ScopeId::GLOBAL].bindings.iter().filter(|&&it| cx.plan.is_global(it)) {
        if let Some(Storage::Variable(name)) = cx.plan.outer_storage(binding) {
            program.mentions.add(Need::Variable(name));
        }
    }
    let mut is_library = vec![false; definitions.len()];
    items.iter().filter_map(|item| item.position).for_each(|index| is_library[index] = true);
    let conditions = Conditions::new(cx);
    for (index, statement) in definitions.iter().enumerate().filter(|&(index, _)| !is_library[index]) {
        program.keep_when(index, &conditions.of(statement));
    }
    program
}

/// Lets the program and the library keep each other's definitions, until neither keeps more.
fn solve<'a>(items: &[Item<'a>], program: &mut Program<'_, 'a>) -> Solver<'a> {
    let mut solver = Solver::new(items);
    program.follow(std::iter::empty());
    loop {
        if program.mentions.is_open {
            program.keep_all();
            for item in items.iter().filter(|item| item.position.is_some()) {
                item.needs.iter().for_each(|&need| program.mentions.hand_out(need));
            }
            program.follow(std::iter::empty());
        }
        solver.solve(items, &program.mentions);
        let live = items.iter().filter(|item| solver.is_live(item, &program.mentions)).flat_map(|item| &item.needs);
        let needs: Vec<_> = solver.needs.iter().chain(live).copied().collect();
        if !program.follow(needs.into_iter()) {
            return solver;
        }
    }
}
