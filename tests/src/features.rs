//! The parts of the language that the generator can use, and sets of them.

use std::str::FromStr;

macro_rules! features {
    (core: $($core:ident $core_name:literal)*; optional: $($optional:ident $optional_name:literal)*;) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature { $($core,)* $($optional,)* }

        impl Feature {
            const CORE: &[Feature] = &[$(Feature::$core),*];
            pub const ALL: &[Feature] = &[$(Feature::$core,)* $(Feature::$optional),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Feature::$core => $core_name,)*
                    $(Feature::$optional => $optional_name,)*
                }
            }
        }
    };
}

features! {
    core:
        Classes "classes"
        Inheritance "inheritance"
        Super "super"
        Constructors "constructors"
        FieldInitialisers "field-initialisers"
        Accessors "accessors"
        Statics "statics"
        Privates "privates"
        BoundMethods "bound-methods"
        DynamicClasses "dynamic-classes"
        ErrorClasses "error-classes"
        Conversions "conversions"
        UntypedReceivers "untyped-receivers"
        NullReceivers "null-receivers"
        ComputedKeys "computed-keys"
        Namespaces "namespaces"
        Packages "packages"
        Constants "constants"
        CompoundAssignment "compound-assignment"
        LogicalAssignment "logical-assignment"
        Closures "closures"
        NestedWrites "nested-writes"
        Scoping "scoping"
        AwkwardNames "awkward-names"
        Defaults "defaults"
        RestAndSpread "rest-and-spread"
        Exceptions "exceptions"
        Jumps "jumps"
        With "with"
        CatchInWith "catch-in-with"
        MethodsInWith "methods-in-with"
        Es3Scopes "eval-and-arguments"
        EvalDelete "eval-delete"
        Ranges "ranges"
        SignedStrings "signed-strings"
        UnsortedKeys "unsorted-keys"
        LocaleStrings "locale-strings"
        ConcatOfGaps "concat-of-gaps"
        BadValues "bad-values"
        TypeTests "type-tests"
        TypeValues "type-values"
        Longs "longs"
        Floats "floats"
        Chars "chars"
        Wrap "wrap"
        Files "files"
        Std "std"
        Natives "natives"
        Recursion "recursion"
        Callbacks "callbacks"
        Es3Constructors "es3-constructors"
        Foreign "foreign"
        HostScripts "host-scripts"
        OddCallers "odd-callers"
        OddStores "odd-stores"
        Aliases "aliases"
        HiddenMembers "hidden-members"
        Comments "comments";
    optional:
        Protected "protected"
        Export "export"
        NamedParameters "named-parameters"
        Operators "operators"
        Iterators "iterators"
        ClassOf "class-of"
        Units "units"
        ArrayTypes "array-types"
        TypeOperators "type-operators"
        NamedConstructors "named-constructors"
        Extensions "extensions"
        Interfaces "interfaces"
        PrimitiveClasses "primitive-classes"
        ImportLists "import-lists"
        Sealing "sealing";
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features(u128);

impl Features {
    pub fn all() -> Self {
        Feature::ALL.iter().copied().collect()
    }

    pub fn core() -> Self {
        Feature::CORE.iter().copied().collect()
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }

    pub fn with(self, feature: Feature) -> Self {
        Features(self.0 | 1 << feature as u32)
    }

    pub fn without(self, feature: Feature) -> Self {
        Features(self.0 & !(1 << feature as u32))
    }

    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::ALL.iter().copied().filter(move |&feature| self.has(feature))
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        features.into_iter().fold(Features::default(), Features::with)
    }
}

/// A comma list of `all`, `core` and names of features. A leading `-` takes one out.
impl FromStr for Features {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        list.split(',').try_fold(Features::default(), |set, word| {
            let named = match word.trim_start_matches('-') {
                "all" => Features::all(),
                "core" => Features::core(),
                name => Features::all().iter().filter(|feature| feature.name() == name).collect(),
            };
            if named == Features::default() {
                let names: Vec<_> = Features::all().iter().map(Feature::name).collect();
                return Err(format!("`{word}` is none of all, core, {}", names.join(", ")));
            }
            Ok(Features(if word.starts_with('-') { set.0 & !named.0 } else { set.0 | named.0 }))
        })
    }
}
