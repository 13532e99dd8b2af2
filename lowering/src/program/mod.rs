//! Puts a program together: its scripts in order, with all that they turn out to need before them.

mod aliases;
mod declarations;
mod functions;
mod last_value;
mod receivers;
mod scope;
mod stretches;
mod wrapper;

use es4c_analysis::model::{ScopeId, Unit, UnitId};
use es4c_emit::js::{self, Origin};

pub use self::last_value::{may_be_last_value, store_last_value};
pub use self::stretches::is_directive;
use self::wrapper::Parts;
use crate::builder::Out;
use crate::context::{Context, Frame, Position};
use crate::{Lowered, classes, foreign, packages, reflection, runtime, statements, types};

pub fn lower<'a>(mut cx: Context<'_, 'a>) -> Lowered<'a> {
    let mut main = Out::new();
    let temporaries = cx.in_frame(Frame::default(), |_, cx| scripts(&mut main, cx));
    let mut definitions = cx.sections.take_definitions();
    runtime::spell_out_files(&mut definitions, &mut main, &mut cx);
    let runtime = runtime::link(&mut definitions, &main, &mut cx);
    if cx.plan.options.minify {
        definitions = classes::share_prototypes(&definitions, &mut cx);
    }
    definitions.extend(temporaries);
    let mut parts =
        Parts { host_copies: std::mem::take(&mut cx.sections.host_copies), runtime: runtime.body, definitions, main };
    if cx.plan.options.minify && runtime.source.is_some() && !cx.model.is_plain {
        aliases::share_spellings(&mut parts, &mut cx);
        receivers::share_this(&mut parts.runtime, &mut cx);
        receivers::share_this(&mut parts.definitions, &mut cx);
    }
    let body = wrapper::assemble(parts, &mut cx);
    let shebang = cx.model.entries.first().and_then(|&unit| cx.model[unit].source.file.shebang);
    let body = [foreign::heading(cx.model, &mut cx.reports), body].concat();
    Lowered {
        program: js::Program { shebang, inline_directives: inline_directives(&cx), body: cx.build.list(&body) },
        runtime_source: runtime.source,
        helpers: cx.helpers.into_selection(),
        reports: cx.reports,
    }
}

fn inline_directives<'a>(cx: &Context<'_, 'a>) -> &'a [(Origin, &'a str)] {
    let of_unit = |(unit, source): (&Unit<'a>, u32)| {
        // A file in ES3 that is copied has them among its tokens.
        let is_copied = cx.plan.is_copied(UnitId(source));
        let file = unit.source.file;
        let directives = if is_copied && !file.host.as_written.is_empty() { &[] } else { file.inline_directives };
        directives.iter().map(move |it| (Origin { source, offset: it.before }, it.text))
    };
    cx.build.list(&cx.model.units.iter().zip(0..).flat_map(of_unit).collect::<Vec<_>>())
}

fn scripts<'a>(out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let model = cx.model;
    last_value::declare(cx);
    if model.is_plain {
        return model.entries.iter().for_each(|&unit| file(unit, out, cx));
    }
    let defaults = cx.at_top_level(|out, cx| statements::start_variables(ScopeId::GLOBAL, out, cx));
    cx.sections.defaults.extend(defaults);
    // An ES3 script cannot import, so the libraries before it are published before it runs.
    for run in model.entries.chunk_by(|_, &next| !model.is_foreign(next)) {
        run.iter().for_each(|&unit| file(unit, out, cx));
        packages::publish(run, out, cx);
    }
    // A description can name a class of the standard library, which then needs one too.
    packages::lower_reached(cx);
    while reflection::describe_new_classes(cx) {
        packages::lower_reached(cx);
    }
    types::register_types(cx);
}

/// The statements of a script or an included file, in the current scope.
pub fn file<'a>(unit: UnitId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    cx.within(Position { unit, ..cx.here() }, |cx| {
        if cx.plan.is_copied(unit) {
            out.extend(foreign::copy_script(cx));
        } else {
            statements::list(cx.unit().source.file.body, out, cx);
        }
    });
}
