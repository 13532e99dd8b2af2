//! Indexes over all of a program's classes, so that no question about one place has to search them.

use es4c_analysis::inference::{Facts, Kinds};
use es4c_analysis::model::{
    BindingKind, ClassId, Entry, Extension, FunctionId, Model, NamespaceId, Operator, OperatorKind, PackageId,
    Superclass, Target, UnitId,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::keys;

#[derive(Default)]
pub struct Layout<'a> {
    /// Whether any class extends `Object` directly.
    pub has_plain_classes: bool,
    pub has_error_classes: bool,
    /// Whether the program names `sealProperty`, so that any write could be refused.
    pub has_sealing: bool,
    libraries: FxHashSet<UnitId>,
    implementers: FxHashMap<ClassId, Vec<ClassId>>,
    extensions: FxHashMap<&'a str, Vec<&'a Extension<'a>>>,
    operators: FxHashMap<OperatorKind, Vec<&'a Operator<'a>>>,
    operators_of_class: FxHashMap<ClassId, Vec<&'a Operator<'a>>>,
    /// By class.
    lineages: Vec<Lineage>,
    reflected_classes: FxHashSet<ClassId>,
    instance_names: FxHashMap<(&'a str, NamespaceId), Introducers>,
    /// The names of the definitions of those classes and packages that are values.
    holder_names: FxHashSet<(&'a str, NamespaceId)>,
    holder_spellings: FxHashSet<&'a str>,
}

/// What a class takes from its ancestors.
#[derive(Clone, Copy)]
struct Lineage {
    constructor: Option<FunctionId>,
    extends_error: bool,
}

/// What a name may be on one of our objects, from the nearest to a plain property to the farthest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hazard {
    /// Missing, or a dynamic property.
    None,
    /// A public field: ES3 can read it, but a write needs its type.
    Field,
    /// A public method: ES3 can call it, but a read must bind it.
    Method,
    Any,
    /// Qualified by a namespace other than `public`, which changes the key on ES3's objects too.
    Qualified,
}

/// The classes that introduce one qualified name, by its hazard.
#[derive(Default)]
struct Introducers {
    fields: Vec<ClassId>,
    methods: Vec<ClassId>,
    others: Vec<ClassId>,
}

/// The classes on whose instances a name needs more than ES3 does with it.
pub struct Owners {
    /// Those to test for inline, superclasses first.
    pub classes: Vec<ClassId>,
    pub hazard_of_the_rest: Hazard,
}

impl<'a> Layout<'a> {
    pub fn of(model: &'a Model<'a>, facts: &Facts<'a>) -> Self {
        let mut layout = Layout::default();
        if model.is_plain {
            return layout;
        }
        let units = (0..model.units.len() as u32).map(UnitId).filter(|&unit| !model.is_foreign(unit));
        layout.has_sealing = units.flat_map(|unit| model[unit].source.file.names).any(|name| *name == "sealProperty");
        layout.libraries = model.entries.iter().copied().filter(|&unit| model.is_library(unit)).collect();
        for id in (0..model.classes.len() as u32).map(ClassId) {
            layout.add_class(model, facts, id);
        }
        for extension in &model.extensions {
            layout.extensions.entry(extension.name.as_str()).or_default().push(extension);
        }
        for operator in &model.operators {
            layout.operators.entry(operator.kind).or_default().push(operator);
            layout.operators_of_class.entry(operator.class).or_default().push(operator);
        }
        let classes = layout.reflected_classes.iter().map(|&class| &model[class].static_entries);
        let packages = model.packages.iter().zip((0..).map(PackageId)).filter(|&(_, id)| facts.package_escapes(id));
        let entries = classes.chain(packages.map(|(package, _)| &package.entries)).flat_map(|entries| entries.all());
        layout.holder_names = entries.map(|entry| (entry.name.as_str(), entry.namespace)).collect();
        layout.holder_spellings = layout.holder_names.iter().map(|&(name, _)| name).collect();
        layout
    }

    fn add_class(&mut self, model: &'a Model<'a>, facts: &Facts<'a>, id: ClassId) {
        let class = &model[id];
        let above = match class.superclass {
            Superclass::Class(parent) => self.lineages[parent.index()],
            root => Lineage { constructor: None, extends_error: root != Superclass::Object },
        };
        self.lineages.push(Lineage { constructor: class.constructor.or(above.constructor), ..above });
        if facts.class_escapes(id) {
            model.ancestry(id).take_while(|&ancestor| self.reflected_classes.insert(ancestor)).for_each(drop);
        }
        if class.node.is_interface {
            return;
        }
        self.has_plain_classes |= class.superclass == Superclass::Object;
        self.has_error_classes |= matches!(class.superclass, Superclass::Error(_));
        for &interface in &class.interfaces.added {
            self.implementers.entry(interface).or_default().push(id);
        }
        for entry in class.instance_entries.all() {
            let introducers = self.instance_names.entry((entry.name.as_str(), entry.namespace)).or_default();
            match hazard_of(model, facts, entry) {
                Hazard::Field => introducers.fields.push(id),
                Hazard::Method => introducers.methods.push(id),
                _ => introducers.others.push(id),
            }
        }
    }

    /// Forgets the names of some classes, whose instances no lookup by name can meet.
    pub(super) fn forget(&mut self, is_confined: &[bool]) {
        self.instance_names.retain(|_, Introducers { fields, methods, others }| {
            let lists = [fields, methods, others];
            lists.map(|list| {
                list.retain(|class| !is_confined.get(class.index()).is_some_and(|&it| it));
                list.len()
            }) != [0; 3]
        });
    }

    /// Whether a script holds only packages, and so publishes them as globals.
    pub fn is_library(&self, unit: UnitId) -> bool {
        self.libraries.contains(&unit)
    }

    /// The constructor whose parameters `new` takes: the class's own, or the nearest inherited one.
    pub fn constructor_of(&self, class: ClassId) -> Option<FunctionId> {
        self.lineages[class.index()].constructor
    }

    pub fn extends_error(&self, class: ClassId) -> bool {
        self.lineages[class.index()].extends_error
    }

    /// The classes that implement an interface and whose superclasses do not.
    pub fn implementers(&self, interface: ClassId) -> &[ClassId] {
        self.implementers.get(&interface).map_or(&[], Vec::as_slice)
    }

    pub fn extensions(&self, name: &str) -> &[&'a Extension<'a>] {
        self.extensions.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn operators(&self, kind: OperatorKind) -> &[&'a Operator<'a>] {
        self.operators.get(&kind).map_or(&[], Vec::as_slice)
    }

    pub fn operators_of(&self, class: ClassId) -> &[&'a Operator<'a>] {
        self.operators_of_class.get(&class).map_or(&[], Vec::as_slice)
    }

    /// Whether any class or package that has definitions is a value.
    pub fn has_holders(&self) -> bool {
        !self.holder_names.is_empty()
    }

    pub fn has_reflected_classes(&self) -> bool {
        !self.reflected_classes.is_empty()
    }

    /// Whether its statics can be looked up at run time, since it or a subclass is a value.
    pub fn is_reflected(&self, class: ClassId) -> bool {
        self.reflected_classes.contains(&class)
    }

    /// Whether any of our objects has this name in this namespace.
    pub fn has_name_in(&self, name: &str, namespace: NamespaceId) -> bool {
        self.instance_names.contains_key(&(name, namespace)) || self.holder_names.contains(&(name, namespace))
    }

    pub fn classes_with_method(&self, name: &'a str) -> &[ClassId] {
        self.instance_names.get(&(name, NamespaceId::PUBLIC)).map_or(&[], |introducers| &introducers.methods)
    }

    /// What a name may be on a class or a package, if the object is of these kinds.
    pub fn hazard_of_holders(&self, name: &str, kinds: Kinds) -> Hazard {
        let is_definition = kinds.intersects(Kinds::CLASS | Kinds::PACKAGE) && self.holder_spellings.contains(name);
        let is_hidden = kinds.contains(Kinds::CLASS)
            && self.has_reflected_classes()
            && keys::is_function_property(name)
            && name != "prototype";
        if is_definition || is_hidden { Hazard::Any } else { Hazard::None }
    }

    /// Lists the classes only if there are at most `most`.
    pub fn owners(&self, name: &str, open: &[NamespaceId], is_written: bool, most: usize) -> Owners {
        let found: Vec<_> = open.iter().filter_map(|&namespace| self.instance_names.get(&(name, namespace))).collect();
        let any = |list: fn(&Introducers) -> &Vec<ClassId>| found.iter().any(|it| !list(it).is_empty());
        let fields = found.iter().flat_map(|it| &it.fields).take(if is_written { most + 1 } else { 0 });
        let special = found.iter().flat_map(|it| it.methods.iter().chain(&it.others));
        let mut classes: Vec<_> = special.take(most + 1).chain(fields).copied().collect();
        if classes.len() <= most {
            classes.sort();
            classes.dedup();
            let is_field_read = !is_written && any(|it| &it.fields);
            return Owners { classes, hazard_of_the_rest: if is_field_read { Hazard::Field } else { Hazard::None } };
        }
        let worst = if any(|it| &it.others) {
            Hazard::Any
        } else if any(|it| &it.methods) {
            Hazard::Method
        } else {
            Hazard::Field
        };
        Owners { classes: Vec::new(), hazard_of_the_rest: worst }
    }
}

fn hazard_of(model: &Model<'_>, facts: &Facts<'_>, entry: &Entry<'_>) -> Hazard {
    let (Some(Target::Member(id)), true) = (entry.targets.read, entry.targets.read == entry.targets.write) else {
        return Hazard::Any;
    };
    let member = &model[id];
    let has_own_name = entry.namespace == NamespaceId::PUBLIC
        && member.namespace == NamespaceId::PUBLIC
        && member.name == entry.name
        && !keys::is_unusable(&member.name);
    let (_, first) = member.definitions[0];
    match model[first].kind {
        _ if !has_own_name => Hazard::Any,
        BindingKind::Function(_) => Hazard::Method,
        BindingKind::Variable { is_const, .. }
            if member.definitions.len() == 1 && (!is_const || facts.is_settled(first)) =>
        {
            Hazard::Field
        }
        _ => Hazard::Any,
    }
}
