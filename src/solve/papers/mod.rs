//! Methods that follow a textbook or a paper, to be taught and compared.

super::method::registry![];
