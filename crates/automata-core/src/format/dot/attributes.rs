//! The attributes of Graphviz: the few that change what a picture says, and the many that are decoration.

use std::sync::LazyLock;

use hashbrown::HashSet;

use super::ink::{Ink, ink_of_colors, is_zero};
use super::lexer::Token;
use crate::base::quoting::quoted;
use crate::format::drawing::{Heads, Look};
use crate::format::shared::document::Document;

/// Every other attribute that Graphviz reads or writes, and those of dot2tex.
const DECORATION: &str = "
    area arrowsize bb beautify bgcolor center charset class cluster clusterrank colorscheme comment compound
    concentrate constraint Damping decorate defaultdist dim dimen diredgeconstraints distortion dpi edgehref
    edgetarget edgetooltip edgeURL epsilon esep fillcolor fixedsize fontcolor fontname fontnames fontpath fontsize
    forcelabels gradientangle group head_lp headclip headhref headport headtarget headtooltip headURL height href
    id image imagepath imagepos imagescale inputscale K label_scheme labelangle labeldistance labelfloat
    labelfontcolor labelfontname labelfontsize labelhref labeljust labelloc labeltarget labeltooltip labelURL
    landscape layer layerlistsep layers layersep layout len levels levelsgap lhead lheight linelength
    lp ltail lwidth margin maxiter mclimit mindist minlen mode model newrank nodesep nojustify normalize
    notranslate nslimit nslimit1 oneblock ordering orientation outputorder overlap overlap_scaling overlap_shrink
    pack packmode pad page pagedir pencolor pin pos quadtree quantum radius rank rankdir ranksep ratio rects regular
    remincross repulsiveforce resolution root rotate rotation samehead sametail samplepoints scale searchsize sep
    showboxes sides size skew smoothing sortv splines start stylesheet tail_lp tailclip tailhref tailport
    tailtarget tailtooltip tailURL target TBbalance tooltip truecolor URL vertices viewport voro_margin weight
    width xdotversion xlp z _background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_
    d2tdocpreamble d2tfigpreamble d2toptions d2ttikzedgelabels exstyle lblstyle texmode topath";

/// The shapes that have one outline, and no meaning beyond it.
const PLAIN_SHAPES: &str = "
    circle ellipse oval egg box rect rectangle square polygon triangle diamond trapezium parallelogram house
    pentagon hexagon septagon octagon invtriangle invtrapezium invhouse Mdiamond Msquare Mcircle star underline
    cylinder note tab folder box3d component promoter cds terminator utr primersite restrictionsite fivepoverhang
    threepoverhang noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab rpromoter
    rarrow larrow lpromoter";

const PLAIN_STYLES: &str =
    "solid dashed dotted bold filled rounded diagonals striped wedged radial tapered setlinewidth";

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Shape {
    #[default]
    Plain,
    Double,
    TextOnly,
    Point,
    Record,
}

/// What the attributes of a node or an edge say. A field is `None` until its attribute is given.
///
/// It is small and of one size, since each node and edge has a copy of the defaults.
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'a> {
    pub(super) label: Option<Token<'a>>,
    /// Text that stands beside it, such as an `xlabel`.
    pub(super) note: Option<Token<'a>>,
    /// What tells an edge from others with the same ends.
    pub(super) key: Option<Token<'a>>,
    pub(super) shape: Option<Shape>,
    /// The inner `None` leaves the number of outlines to the shape.
    peripheries: Option<Option<u8>>,
    direction: Option<Heads>,
    pub(super) lacks_arrowhead: Option<bool>,
    lacks_arrowtail: Option<bool>,
    pub(super) is_invisible: Option<bool>,
    /// Graphviz hides all for the style `invis`, but only the lines for `invisible`.
    pub(super) shows_label: Option<bool>,
    pub(super) ink: Option<Ink>,
    pub(super) text_ink: Option<Ink>,
    lacks_width: Option<bool>,
}

impl<'a> Attributes<'a> {
    /// Takes in one attribute. An empty value is the same as the default.
    pub(super) fn set(&mut self, name: Token<'a>, value: Token<'a>, document: &mut Document) {
        let mut warn_of = |kind: &str, unknown: &str| {
            let message = format!("Graphviz has no {kind} {}, so it is skipped", quoted(unknown));
            document.warn(value.0, message, "check the spelling and the case");
        };
        match &*name.text() {
            "label" => {
                if self.label.replace(value).is_some_and(|first| first.0 != value.0) {
                    document.warn(
                        name.0,
                        "this label replaces the one before it",
                        "join them: label=\"a,b\"",
                    );
                }
            }
            "xlabel" | "taillabel" | "headlabel" | "texlbl" => self.note = Some(value),
            "key" => self.key = Some(value),
            "shape" => self.shape = Some(shape(&value.text(), warn_of)),
            "peripheries" => {
                self.peripheries =
                    Some(value.text().split('.').next().and_then(|whole| whole.trim().parse().ok()))
            }
            "dir" => self.direction = Some(direction(&value.text(), warn_of)),
            "arrowhead" => self.lacks_arrowhead = Some(value.text() == "none"),
            "arrowtail" => self.lacks_arrowtail = Some(value.text() == "none"),
            "style" => {
                self.is_invisible = Some(is_invisible(&value.text(), &mut warn_of));
                self.shows_label = Some(!value.text().split([',', ' ']).any(|style| style == "invis"));
                self.lacks_width = line_width(&value.text()).map(is_zero).or(self.lacks_width);
            }
            "color" => self.ink = Some(ink_of_colors(&value.text())),
            "fontcolor" => self.text_ink = Some(ink_of_colors(&value.text())),
            "penwidth" => self.lacks_width = Some(is_zero(&value.text())),
            other if is_decoration(other) => {}
            _ => warn_of_unknown(name, document),
        }
    }

    /// These attributes, and for those that are not given, the ones `below`.
    pub(super) fn over(self, below: Attributes<'a>) -> Attributes<'a> {
        Attributes {
            label: self.label.or(below.label),
            note: self.note.or(below.note),
            key: self.key,
            shape: self.shape.or(below.shape),
            peripheries: self.peripheries.or(below.peripheries),
            direction: self.direction.or(below.direction),
            lacks_arrowhead: self.lacks_arrowhead.or(below.lacks_arrowhead),
            lacks_arrowtail: self.lacks_arrowtail.or(below.lacks_arrowtail),
            is_invisible: self.is_invisible.or(below.is_invisible),
            shows_label: self.shows_label.or(below.shows_label),
            ink: self.ink.or(below.ink),
            text_ink: self.text_ink.or(below.text_ink),
            lacks_width: self.lacks_width.or(below.lacks_width),
        }
    }

    /// Whether its lines cannot be seen, though its text can.
    pub(super) fn lacks_lines(self) -> bool {
        self.ink == Some(Ink::None) || self.lacks_width == Some(true)
    }

    pub(super) fn outline_count(self) -> u8 {
        self.peripheries.flatten().unwrap_or(match self.shape {
            Some(Shape::TextOnly) => 0,
            Some(Shape::Double) => 2,
            _ => 1,
        })
    }

    pub(super) fn look(self) -> Look {
        if self.is_invisible == Some(true) || self.shape == Some(Shape::Point) {
            Look::Textless
        } else if self.outline_count() == 0 || self.shape == Some(Shape::TextOnly) || self.lacks_lines() {
            Look::TextOnly
        } else {
            Look::Outlined
        }
    }

    /// With `dir=both`, people take one of the two heads off again.
    pub(super) fn heads(self) -> Heads {
        match self.direction.unwrap_or(Heads::Target) {
            Heads::Both if self.lacks_arrowtail == Some(true) => Heads::Target,
            Heads::Both if self.lacks_arrowhead == Some(true) => Heads::Source,
            heads => heads,
        }
    }
}

/// Warns of an attribute of the graph that Graphviz does not have there. Those that it has are decoration, but for one.
pub(super) fn check_setting(name: Token, document: &mut Document) {
    let text = name.text();
    if text == "layerselect" {
        document.warn(
            name.0,
            "all layers are read, and not only the selected ones",
            "remove what is not to be read",
        );
    } else if !is_decoration(&text)
        && !["label", "style", "color", "penwidth", "peripheries"].contains(&&*text)
    {
        warn_of_unknown(name, document);
    }
}

fn is_decoration(name: &str) -> bool {
    static NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| DECORATION.split_whitespace().collect());
    NAMES.contains(name)
}

fn warn_of_unknown(name: Token, document: &mut Document) {
    let message = format!("Graphviz has no attribute {} here, so it is skipped", quoted(&name.text()));
    document.warn(
        name.0,
        message,
        "check the spelling and the case; a start or an accept state must be drawn as one",
    );
}

fn shape(name: &str, mut warn_of: impl FnMut(&str, &str)) -> Shape {
    match name {
        "doublecircle" | "doubleoctagon" | "tripleoctagon" => Shape::Double,
        "none" | "plaintext" | "plain" => Shape::TextOnly,
        "point" => Shape::Point,
        "record" | "Mrecord" => Shape::Record,
        _ => {
            if !name.is_empty() && !PLAIN_SHAPES.split_whitespace().any(|plain| plain == name) {
                warn_of("shape", name);
            }
            Shape::Plain
        }
    }
}

fn direction(name: &str, mut warn_of: impl FnMut(&str, &str)) -> Heads {
    match name {
        "" | "forward" => Heads::Target,
        "back" => Heads::Source,
        "both" => Heads::Both,
        "none" => Heads::Neither,
        _ => {
            warn_of("direction", name);
            Heads::Target
        }
    }
}

fn line_width(styles: &str) -> Option<&str> {
    Some(styles.split_once("setlinewidth(")?.1.split_once(')')?.0)
}

/// `styles` is a list such as `bold, setlinewidth(2)`.
fn is_invisible(styles: &str, mut warn_of: impl FnMut(&str, &str)) -> bool {
    let mut is_invisible = false;
    for style in styles.split([',', ' ', '(', ')']).filter(|word| word.starts_with(char::is_alphabetic)) {
        match style {
            "invis" | "invisible" => is_invisible = true,
            _ if PLAIN_STYLES.split(' ').any(|plain| plain == style) => {}
            _ => warn_of("style", style),
        }
    }
    is_invisible
}
