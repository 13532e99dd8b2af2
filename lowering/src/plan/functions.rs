//! What is decided about each function: its form, and how its arguments are passed.

use es4c_analysis::model::{BindingId, BindingKind, FunctionId, MemberId, NamespaceId, Role};
use es4c_emit::js::Origin;

use super::Plan;
use super::survey::Uses;
use crate::names::{Part, Storage};

const FEW_FUNCTIONS: usize = 12;

/// Which ES3 functions a checked function comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// One, which makes its own checks.
    Whole,
    /// One that makes none, since every caller is known and makes them.
    BodyOnly,
    /// A body for the known callers, and an entry that checks for all others.
    Split,
}

impl Form {
    fn of(uses: Uses) -> Form {
        match uses {
            Uses { is_called: false, .. } => Form::Whole,
            Uses { is_value: false, .. } => Form::BodyOnly,
            Uses { .. } => Form::Split,
        }
    }

    /// Which part of its definition the body is.
    pub fn body_part(self) -> Part {
        if self == Form::Split { Part::Body } else { Part::Value }
    }
}

/// A body takes the positional parameters, then the named ones, then the rest as an array.
#[derive(Default)]
pub struct Signature {
    /// The one function that its entry leads to. `None` for a default constructor, and for a method
    /// whose overrides share the entry.
    pub function: Option<FunctionId>,
    pub title: String,
    /// Where the function starts. A default constructor has no place.
    pub site: Option<Origin>,
    pub positional: Vec<BindingId>,
    /// The callers coerce this many. The body itself fills in and coerces the others.
    pub required: usize,
    pub named: Vec<BindingId>,
    /// Whether it takes any number of further arguments.
    pub is_open_ended: bool,
    pub rest: Option<BindingId>,
    pub has_named_rest: bool,
    /// Whether `use wrap` is in force at the parameters.
    pub wraps: bool,
    /// Whether its checks are better short than quick.
    pub is_cold: bool,
}

impl Signature {
    pub fn body_parameters(&self) -> impl Iterator<Item = BindingId> {
        self.positional.iter().chain(&self.named).chain(&self.rest).copied()
    }

    pub fn entry_parameters(&self) -> impl Iterator<Item = BindingId> {
        self.positional.iter().copied()
    }

    pub fn takes_names(&self) -> bool {
        !self.named.is_empty() || self.has_named_rest
    }

    pub fn takes(&self, count: usize) -> bool {
        count >= self.required && (self.is_open_ended || count <= self.positional.len())
    }
}

impl<'a> Plan<'a> {
    /// The function that a binding always holds.
    pub fn function_of(&self, binding: BindingId) -> Option<FunctionId> {
        if let BindingKind::Function(function) = self.model[binding].kind { Some(function) } else { None }
    }

    /// Whether any code may get a function as a value, and so call it with any arguments.
    pub fn has_unknown_callers(&self, binding: BindingId) -> bool {
        self.survey[binding].uses.is_value || self.is_exposed(binding) || self.model[self.model[binding].scope].has_eval
    }

    pub fn form_of(&self, binding: BindingId, function: FunctionId) -> Form {
        let function = &self.model[function];
        let uses = Uses { is_value: self.has_unknown_callers(binding), ..self.survey[binding].uses };
        let is_property = || matches!(self.outer_storage(binding), Some(Storage::Property { .. }));
        match function.role {
            Role::Constructor { .. } => Form::Split,
            Role::Extension(_) => Form::BodyOnly,
            _ if function.is_prototype || !self.layout.extensions(&self.model[binding].name).is_empty() => Form::Whole,
            // A property costs more to reach than a variable, so its body is always apart.
            _ if uses.is_called && is_property() => Form::Split,
            _ => Form::of(uses),
        }
    }

    pub fn form_of_method(&self, id: MemberId) -> Form {
        let member = &self.model[id];
        let names = self.model[member.class].instance_entries.named(&member.name);
        let has_one_name = names.count() == 1 && !self.survey.has_exports;
        let known = self.survey.members[id.index()];
        let loose = self.survey.loose_names.get(member.name.as_str());
        let is_looked_up = loose.is_some() || member.namespace == NamespaceId::PUBLIC || !has_one_name;
        Form::of(Uses {
            is_called: known.is_called || loose.is_some_and(|uses| uses.is_called),
            is_value: known.is_value || (is_looked_up && !self.is_confined(member.class)),
        })
    }

    /// Whether the program itself never runs the checks of a function's entry, so that they are
    /// better short than quick, as all are when minifying. Among a few functions, a helper for that
    /// would not pay.
    fn has_cold_entry(&self, id: FunctionId) -> bool {
        let function = &self.model[id];
        let is_used = |binding: BindingId| match self.model[binding].member {
            Some(member) => {
                let name = self.model[member].name.as_str();
                self.survey.members[member.index()].is_value
                    || self.survey.loose_names.contains_key(name)
                    || matches!(name, "toString" | "valueOf")
            }
            None => self.survey[binding].uses.is_value,
        };
        self.model.functions.len() > FEW_FUNCTIONS
            && match function.role {
                _ if self.options.minify => true,
                Role::Constructor { class, .. } => !self.facts.class_escapes(class),
                _ => function.binding.is_some_and(|binding| !is_used(binding)),
            }
    }

    pub fn signature(&self, id: FunctionId) -> Signature {
        let function = &self.model[id];
        let (node, unit) = (function.node, &self.model[function.unit]);
        let bindings = |is_named: bool| {
            let parameters = node.parameters.iter().filter(|parameter| parameter.is_named == is_named);
            parameters.map(|parameter| unit.definition(&parameter.name)).collect()
        };
        let rest = node.rest.and_then(|rest| rest.parameter);
        let member = function.binding.and_then(|binding| self.model[binding].member);
        Signature {
            function: member.is_none_or(|member| self.model[member].definitions.len() == 1).then_some(id),
            title: self.function_title(id),
            site: Some(self.function_site(id)),
            positional: bindings(false),
            required: node.parameters.iter().take_while(|parameter| parameter.default.is_none()).count(),
            named: bindings(true),
            is_open_ended: node.rest.is_some(),
            rest: rest.map(|rest| unit.definition(&rest.name)),
            has_named_rest: rest.is_some_and(|rest| rest.is_named),
            wraps: self.model[function.context].wrap,
            is_cold: self.has_cold_entry(id),
        }
    }

    pub fn has_named_parameters(&self, id: FunctionId) -> bool {
        let node = self.model[id].node;
        let rest = node.rest.and_then(|rest| rest.parameter.as_ref());
        node.parameters.iter().chain(rest).any(|parameter| parameter.is_named)
    }

    /// Where a function's name stands, or the function itself if it has none.
    pub fn name_origin(&self, id: FunctionId) -> Origin {
        let function = &self.model[id];
        let span = function.node.name.map_or(function.node.span, |name| name.span);
        Origin { source: function.unit.0, offset: span.start }
    }

    /// How an error's message names a function: `Account.deposit`.
    pub fn function_title(&self, id: FunctionId) -> String {
        self.model.function_title(id)
    }

    pub fn function_site(&self, id: FunctionId) -> Origin {
        Origin { source: self.model[id].unit.0, offset: self.model[id].node.span.start }
    }
}
