// MkDocs before 1.5 cannot add a module itself.
import("./embed/segscope.js");
