package receipt

import (
	"github.com/shopspring/decimal"
)

// OrderFields is what a shop and its plugins have noted on an order.
type OrderFields struct {
	Fields    map[string]string `json:"fields" as:"open" doc:"The store file's fields, by name."`
	FieldList []Field           `json:"field_list" doc:"Those that have a value, in the store file's order."`
	Meta      []Pair            `json:"meta" doc:"The order's meta; keys that start with _ are left out."`
}

// Product is what is known of a line's product.
type Product struct {
	ID           int64             `json:"product_id"`
	VariationID  int64             `json:"variation_id"`
	Categories   []string          `json:"categories" doc:"Names, from the bundle's products."`
	InCategories []string          `json:"in_categories" doc:"The names and slugs of those, of the till's for this line, and of their parents."`
	IsKnown      bool              `json:"has_product" doc:"Whether the bundle has the line's product."`
	IsVirtual    bool              `json:"is_virtual" doc:"There is nothing to pack; from the bundle's products."`
	Weight       decimal.Decimal   `json:"weight" as:"null" doc:"Of one, in the shop's unit, from the bundle's products."`
	Image        string            `json:"image" doc:"The web address that the order has."`
	Picture      string            `json:"picture" doc:"A small picture from the store file's folder of pictures, as a data: URI; else empty. Only templates get it."`
	Fields       map[string]string `json:"fields" as:"open" doc:"The store file's line_fields, by name."`
	FieldList    []Field           `json:"field_list" doc:"Those that have a value, in the store file's order."`
}

// Field is a meta value that the store file has named.
type Field struct {
	Name      string   `json:"name"`
	Label     string   `json:"label"`
	Value     string   `json:"value"`
	Templates []string `json:"templates" doc:"The built-in templates that print it; empty for all."`
}

// Theme is a shop's look. The colours are written as #aabbcc.
type Theme struct {
	Accent string `json:"accent" doc:"The store file's accent; empty without one."`
	Fill   string `json:"fill" doc:"The accent, or our own, for backgrounds."`
	OnFill string `json:"on_fill" doc:"Black or white, whichever reads on fill."`
	Ink    string `json:"ink" doc:"fill, made dark enough for text on white. For a yellow it is almost black."`
	Tint   string `json:"tint" doc:"A pale shade of fill."`
	Font   string `json:"font" doc:"The CSS family of the store file's font; empty without one."`

	Paper         string `json:"paper" doc:"The store file's size of pages; empty without one."`
	LogoWidth     int    `json:"logo_width" doc:"The store file's, in a printer's dots, eight to the millimetre; else 0."`
	HidesName     bool   `json:"hides_name" doc:"Whether the store file leaves the shop's name to the logo or the letterhead."`
	EmailLogo     string `json:"email_logo" doc:"The logo's https address, for mail; empty without one."`
	HasLetterhead bool   `json:"has_letterhead"`
	// Letterhead is a data: URI. It is not part of the JSON.
	Letterhead string `json:"-"`

	// PictureFolder has the products' pictures. It is not part of the JSON.
	PictureFolder string `json:"-"`

	// The paths of the fonts. They are not part of the JSON.
	FontFile       string `json:"-"`
	BoldFontFile   string `json:"-"`
	ItalicFontFile string `json:"-"`
}
