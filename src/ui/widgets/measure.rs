//! The size of a drawing's box. Its unit is a sixteenth of a rem, so that drawings grow with the type.

use gloo::utils::{document_element, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

pub struct Measure {
    node: NodeRef,
    observer: Option<ResizeObserver>,
    _on_resize: Closure<dyn Fn()>,
}

impl Measure {
    pub fn new(on_resize: Callback<()>) -> Self {
        let on_resize = Closure::<dyn Fn()>::new(move || on_resize.emit(()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        Self { node: NodeRef::default(), observer, _on_resize: on_resize }
    }

    /// For the element whose size does not depend on the drawing in it.
    pub fn node(&self) -> NodeRef {
        self.node.clone()
    }

    /// Call it once the element is on the page.
    pub fn watch(&self) {
        if let (Some(observer), Some(element)) = (&self.observer, self.node.cast::<Element>()) {
            observer.observe(&element);
        }
    }

    pub fn size(&self) -> [f64; 2] {
        let pixels = self
            .node
            .cast::<Element>()
            .map_or([0, 0], |element| [element.client_width(), element.client_height()]);
        pixels.map(|pixels| f64::from(pixels) / type_scale())
    }

    pub fn locate(&self, event: &MouseEvent) -> [f64; 2] {
        let corner = self.node.cast::<Element>().map(|element| element.get_bounding_client_rect());
        let [left, top] = corner.map_or([0.0; 2], |corner| [corner.left(), corner.top()]);
        [f64::from(event.client_x()) - left, f64::from(event.client_y()) - top]
            .map(|pixels| pixels / type_scale())
    }
}

impl Drop for Measure {
    fn drop(&mut self) {
        self.observer.iter().for_each(ResizeObserver::disconnect);
    }
}

/// A [`Measure`] for function components.
#[hook]
pub fn use_size() -> (NodeRef, [f64; 2]) {
    let update = use_force_update();
    let measure = use_memo((), |()| Measure::new(Callback::from(move |()| update.force_update())));
    use_effect_with((), {
        let measure = measure.clone();
        move |()| measure.watch()
    });
    (measure.node(), measure.size())
}

fn type_scale() -> f64 {
    let style = window().get_computed_style(&document_element()).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.map(|size| js_sys::parse_float(&size) / 16.0).filter(|scale| *scale > 0.0).unwrap_or(1.0)
}

pub fn prefers_stillness() -> bool {
    window()
        .match_media("(prefers-reduced-motion: reduce)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}
