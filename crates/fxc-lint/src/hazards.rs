//! The list of hazards. Each has a file with its documentation and its check.

mod doubled_operator;
mod extent_differs;
mod integer_division;
mod integer_negative_power;
mod narrow_intermediate;
mod narrow_literal;
mod narrow_product;
mod no_short_circuit;
mod order_dependent;
mod surprising_precedence;
mod truncated_string;

pub(crate) static ALL: &[crate::Hazard] = &[
    doubled_operator::HAZARD,
    extent_differs::HAZARD,
    integer_division::HAZARD,
    integer_negative_power::HAZARD,
    narrow_intermediate::HAZARD,
    narrow_literal::HAZARD,
    narrow_product::HAZARD,
    no_short_circuit::HAZARD,
    order_dependent::HAZARD,
    surprising_precedence::HAZARD,
    truncated_string::HAZARD,
];
