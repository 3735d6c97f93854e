//! SVG to PDF.

use std::sync::LazyLock;

use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla::{Document, SerializeSettings};
use krilla_svg::{SurfaceExt, SvgSettings};

use super::font;
use crate::error::Result;
use crate::io::Noted;
use crate::report::rendering_failed;
use crate::report::text::note_lacking;

static OPTIONS: LazyLock<usvg::Options> = LazyLock::new(|| {
    let mut options = usvg::Options::default();
    for face in [dejavu::sans::regular(), dejavu::sans::bold()] {
        options.fontdb_mut().load_font_data(face.to_vec());
    }
    options
});

/// One of this module's drawings as a PDF of the same size, with its font embedded. A letter that
/// the font lacks is printed as its code point, and a note says so.
pub fn to_pdf(svg: &str) -> Result<Noted<Vec<u8>>> {
    let tree = usvg::Tree::from_str(&font::spelled_out(svg), &OPTIONS).map_err(rendering_failed)?;
    let note = note_lacking("the PDF font", svg.chars().filter(|&letter| font::lacks(letter)));
    Ok(Noted { value: one_page(&tree)?, notes: Vec::from_iter(note) })
}

/// In PDF 1.5, as pdflatex warns of a later version in any paper that includes the picture.
fn one_page(tree: &usvg::Tree) -> Result<Vec<u8>> {
    const POINTS_PER_INCH: f32 = 72.0;
    let pixels = [tree.size().width(), tree.size().height()];
    let [width, height] = pixels.map(|pixels| pixels / OPTIONS.dpi * POINTS_PER_INCH);
    let size = Size::from_wh(width, height).ok_or_else(|| rendering_failed("it has no area"))?;
    let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15).finish();
    let mut document = Document::new_with(SerializeSettings {
        configuration: configuration.expect("no standard is asked for that rules the version out"),
        // A script that looks for `/MediaBox [` needs the spaces.
        pretty: true,
        ..SerializeSettings::default()
    });
    let mut page = document.start_page_with(PageSettings::new(size));
    page.surface().draw_svg(tree, size, SvgSettings::default());
    page.finish();
    document.finish().map_err(rendering_failed)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// pdflatex also warns of two pictures with a transparency group on one page.
    #[test]
    fn a_picture_embeds_its_font_and_gives_pdflatex_no_cause_to_warn() {
        let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="96" height="48">
            <text y="20" font-family="DejaVu Sans" fill-opacity="0.5">Tối ưu</text></svg>"#;
        let bytes = to_pdf(svg).unwrap().value;
        let pdf = String::from_utf8_lossy(&bytes);
        assert!(pdf.starts_with("%PDF-1.5") && !pdf.contains("/Group"));
        assert!(pdf.contains("/MediaBox [0 0 72 36]") && pdf.contains("/FontFile"));
    }
}
