//! Moves of the camera.
//!
//! While a hand moves it, the picture is not drawn again for each frame: the browser shifts and scales
//! the last one, until that no longer covers the view or the hand rests.

use super::Canvas;
use crate::draw::network::Point;
use crate::edit::Camera;
use crate::model::Subject;
use crate::ui::editor::screen::{is_narrow, is_projected};
use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlElement, WheelEvent};

impl Canvas {
    pub(super) fn fit(&mut self) {
        self.look(Camera::fitting(self.drawing.bounds, self.screen, self.projected || is_narrow()));
        self.fitted = true;
    }

    pub(super) fn look(&mut self, camera: Camera) {
        self.fitted &= camera == self.camera;
        (self.camera, self.drawn, self.hurried, self.rest) = (camera, camera, false, None);
    }

    fn glide(&mut self, camera: Camera) {
        (self.camera, self.fitted) = (camera, false);
        if !self.drawn.stands_in_for(camera, self.screen, self.drawing.bounds) {
            self.hurried |= camera.zoom != self.drawn.zoom;
            self.drawn = camera;
        }
        let on_rest = self.on_rest.clone();
        self.rest = Some(Timeout::new(150, move || on_rest.emit(())));
    }

    /// Through the element's style object, which the content security policy allows.
    pub(super) fn place_picture(&self) -> Option<()> {
        let corner = self.camera.on_screen(self.drawn.in_network(Point::default())) * (1.0 / 16.0);
        let transform = format!(
            "translate({:.4}rem, {:.4}rem) scale({:.4})",
            corner.x,
            corner.y,
            self.camera.zoom / self.drawn.zoom
        );
        self.layers.cast::<HtmlElement>()?.style().set_property("transform", &transform).ok()
    }

    pub(super) fn reveal(&mut self, subjects: &[Subject]) {
        if let Some(area) = self.drawing.area_of(subjects).filter(|_| self.screen.x > 0.0) {
            self.look(self.camera.revealing(area.grown(12.0), self.screen));
        }
    }

    pub(super) fn resize(&mut self) {
        let [width, height] = self.measure.size();
        // Under another tab it has no size, and keeps its camera.
        if width == 0.0 || self.screen == Point::new(width, height) {
            return;
        }
        (self.screen, self.projected) = (Point::new(width, height), is_projected());
        self.fitted.then(|| self.fit());
        self.reveal(self.editor.session.clone().selection());
    }

    /// On a narrow screen the inspector slides up over the page, and must not cover the network.
    pub(super) fn make_way_for_inspector(&self) {
        let panel = self
            .measure
            .node()
            .cast::<Element>()
            .filter(|_| is_narrow())
            .and_then(|network| network.closest(".editor:focus-within").ok()?);
        panel
            .filter(|_| !self.editor.session.selection().is_empty())
            .iter()
            .for_each(Element::scroll_into_view);
    }

    pub(super) fn pan_or_pinch(&mut self, down: usize, before: Point, now: Point) {
        let camera = match self.pointers.get(usize::from(down == 0)) {
            Some(&(_, other)) => {
                let factor = (now - other).length().max(1.0) / (before - other).length().max(1.0);
                self.camera.panned((now - before) * 0.5).zoomed(factor, (now + other) * 0.5)
            }
            None => self.camera.panned(now - before),
        };
        self.glide(camera);
    }

    /// A pinch on a touchpad arrives as a wheel with Ctrl, in much smaller steps.
    pub(super) fn wheel(&mut self, event: &WheelEvent) {
        let delta = Point::new(event.delta_x(), event.delta_y())
            * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
        let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
        self.glide(match event.shift_key() || delta.x.abs() > delta.y.abs() {
            true => self
                .camera
                .panned(Point::new(-delta.x - if event.shift_key() { delta.y } else { 0.0 }, 0.0)),
            false => {
                self.camera.zoomed((-delta.y * rate).clamp(-0.5, 0.5).exp(), self.pixel(event))
            }
        });
    }
}
