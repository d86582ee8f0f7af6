//! Ways to state an item so that it compiles only while the item is as stated.
//!
//! A function with type parameters or `impl Trait` fits no pointer. It is held by a function with
//! its released signature that calls it, which also fails if a bound is tightened.

use schemars::JsonSchema;
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// Constants with their types, and functions with their pointer types.
macro_rules! values {
    ($($item:path: $type:ty;)*) => { $(const _: $type = $item;)* };
}

/// Public fields. Without the final `..` the struct is closed, and a new field fails.
macro_rules! fields {
    ($name:ident { $($field:ident: $type:ty,)* .. }) => {
        fields!(@with [..] $name $($field: $type,)*);
    };
    ($name:ident { $($field:ident: $type:ty),* $(,)? }) => {
        fields!(@with [] $name $($field: $type,)*);
    };
    (@with [$($rest:tt)?] $name:ident $($field:ident: $type:ty,)*) => {
        const _: fn($name) -> ($($type,)*) = |$name { $($field,)* $($rest)? }| ($($field,)*);
    };
}

/// Variants, each with all that it holds. Without `else _` the enum is closed, and a new
/// variant fails. The field of a tuple variant is given a name here, to bind it.
macro_rules! variants {
    ($name:ident $(<$argument:ty>)? {
        $($variant:ident $(($only:ident: $held:ty))? $({ $($field:ident: $type:ty),* })?),* $(,)?
    } $(else $rest:pat)?) => {
        const _: fn($name $(<$argument>)?) = |value| match value {
            $($name::$variant $(($only))? $({ $($field),* })? => {
                $(let _: $held = $only;)?
                $($(let _: $type = $field;)*)?
            })*
            $($rest => {})?
        };
    };
}

/// Trait impls. Every released type also has the auto traits.
macro_rules! traits {
    ($($type:ty: $($bound:path),*;)*) => {
        $(const _: fn() = {
            fn has<T: super::hold::Auto $(+ $bound)*>() {}
            has::<$type>
        };)*
    };
}

macro_rules! bundle {
    ($name:ident = $($bounds:tt)*) => {
        pub trait $name: $($bounds)* {}
        impl<T: $($bounds)*> $name for T {}
    };
}

bundle!(Auto = Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
bundle!(Data = Clone + Debug + PartialEq);
bundle!(Key = Data + Copy + Hash + Ord);
bundle!(Stored = Serialize + DeserializeOwned + JsonSchema);
