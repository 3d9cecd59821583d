//! No input may panic or hang, and whatever is read must come back unchanged through JSON.

#![no_main]

use changeover::Instance;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Instance::read(bytes) {
        Ok(instance) => {
            let json = instance.to_json();
            assert_eq!(Instance::read(&json).expect("we read what we write").to_json(), json);
            instance.warnings();
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
