//! Turns an SVG picture into a PNG file, with the browser's own renderer.

use super::download::download_blob;
use gloo::file::{Blob, ObjectUrl};
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

/// Sharp on a full-screen slide.
const SCALE: f64 = 2.5;
/// What every browser's canvas can hold.
const MOST_PIXELS: f64 = 16e6;
const LONGEST_SIDE: f64 = 16_000.0;

pub async fn download_png(project: &str, ending: &str, svg: &str) -> Result<(), JsValue> {
    let (image, address) = (
        HtmlImageElement::new()?,
        ObjectUrl::from(Blob::new_with_options(svg, Some("image/svg+xml"))),
    );
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;
    let [width, height] = [image.natural_width(), image.natural_height()].map(f64::from);
    let scale =
        SCALE.min((MOST_PIXELS / (width * height)).sqrt()).min(LONGEST_SIDE / width.max(height));
    let [width, height] = [width, height].map(|side| (side * scale).ceil());

    let canvas: HtmlCanvasElement =
        gloo::utils::document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&JsValue::NULL, &error).ok();
        }
    });
    download_blob(
        project,
        ending,
        JsFuture::from(encoded).await?.dyn_into::<web_sys::Blob>()?.into(),
    );
    Ok(())
}
