package order

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Store is a shop's identity and settings, as wcpos/v1/stores returns them.
// An empty field leaves the choice to the order, its currency or the locale.
type Store struct {
	ID           int64      `json:"id"`
	Name         string     `json:"name"`
	Logo         string     `json:"logo"` // a data: URI, or an address that only HTML can show
	URL          string     `json:"url"`
	Phone        string     `json:"phone"`
	Email        string     `json:"email"`
	Address1     string     `json:"store_address"`
	Address2     string     `json:"store_address_2"`
	City         string     `json:"store_city"`
	Postcode     string     `json:"store_postcode"`
	State        string     `json:"store_state"`
	Country      string     `json:"store_country"`
	AddressLines []string   `json:"address_lines"` // printed in place of the address above
	TaxIDs       []TaxID    `json:"tax_ids" validate:"dive"`
	TaxAddress   TaxAddress `json:"tax_address"`

	OpeningHours      OpeningHours `json:"opening_hours"`
	OpeningHoursNotes string       `json:"opening_hours_notes"`
	PersonalNotes     string       `json:"personal_notes"`
	Policies          string       `json:"policies_and_conditions"`
	FooterImprint     string       `json:"footer_imprint"`

	Locale     string            `json:"locale"`
	Timezone   string            `json:"timezone" validate:"omitempty,zone"`
	TimeFormat string            `json:"time_format" validate:"omitempty,time_format"`
	Labels     map[string]string `json:"labels" validate:"dive,keys,label,endkeys"`

	Currency          string  `json:"currency" validate:"omitempty,alphanum,max=10"`
	CurrencyPosition  string  `json:"currency_pos" validate:"omitempty,oneof=left right left_space right_space"`
	ThousandSeparator *string `json:"price_thousand_sep" validate:"omitempty,max=8"`
	DecimalSeparator  string  `json:"price_decimal_sep" validate:"max=8"`
	Decimals          *int    `json:"price_num_decimals" validate:"omitempty,min=0,max=8"`
	PriceSuffix       string  `json:"price_display_suffix"`

	CalcTaxes           *bool  `json:"calc_taxes"`
	PricesIncludeTax    *bool  `json:"prices_include_tax"`
	RoundTaxAtSubtotal  *bool  `json:"tax_round_at_subtotal"`
	SequentialDiscounts *bool  `json:"calc_discounts_sequentially"`
	TaxBasedOn          string `json:"tax_based_on" validate:"omitempty,oneof=base billing shipping"`
	TaxDisplay          string `json:"tax_display_cart" validate:"omitempty,oneof=incl excl"`
	TaxTotalDisplay     string `json:"tax_total_display" validate:"omitempty,oneof=single itemized hidden"`

	// Warnings says what ParseStore had to guess.
	Warnings []string `json:"-"`
}

// unusedStoreKeys come with a shop's store, and have no bearing on a receipt.
var unusedStoreKeys = []string{
	"default_customer_address", "enable_coupons", "shipping_tax_class", "tax_display_shop",
	"default_customer", "default_customer_is_cashier", "meta_data", "_links",
}

// TaxID is a tax or company number.
type TaxID struct {
	Type    string `json:"type"`
	Value   string `json:"value" validate:"required"`
	Country string `json:"country"`
	Label   string `json:"label"`
}

// TaxAddress is the place whose tax rates apply.
type TaxAddress struct {
	Country  string `json:"country"`
	State    string `json:"state"`
	Postcode string `json:"postcode"`
	City     string `json:"city"`
}

// ParseStore reads a store as JSON or YAML. An unknown key is an error.
func ParseStore(data []byte) (*Store, error) {
	source, guessed, err := plaintext.ReadFile(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(source) == "" {
		return nil, errors.New("the file is empty")
	}
	parse := jsontree.ParseYAML
	if start := strings.TrimSpace(source); strings.HasPrefix(start, "{") || strings.HasPrefix(start, "[") {
		parse = jsontree.Parse
	}
	root, err := parse(source)
	if err != nil {
		return nil, err
	}
	root = root.Unwrap()
	if inner := root.Get("store"); inner != nil && inner.Kind == jsontree.Object {
		root = inner
	}
	root.Kids = slices.DeleteFunc(root.Kids, func(kid jsontree.Node) bool {
		return slices.ContainsFunc(unusedStoreKeys, func(key string) bool { return jsontree.SameKey(kid.Key, key) })
	})
	var b Bundle
	decoder := b.decoder()
	decoder.Strict = true
	if err := decoder.Decode(root, &b.Store); err != nil {
		return nil, err
	}
	if b.Store.normalize(); guessed {
		b.Store.Warnings = []string{"store: " + plaintext.Guessed}
	}
	if err := validate(&b.Store); err != nil {
		return nil, err
	}
	return &b.Store, nil
}

// ReadStore is ParseStore for a file. A logo that names a picture file, from
// the folder of the store file, is read in.
func ReadStore(path string) (*Store, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	store, err := ParseStore(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if logo := store.Logo; logo != "" && picture.IsFileName(logo) {
		if !filepath.IsAbs(logo) {
			logo = filepath.Join(filepath.Dir(path), logo)
		}
		if store.Logo, err = picture.ReadDataURI(os.DirFS(filepath.Dir(logo)), filepath.Base(logo)); err != nil {
			return nil, fmt.Errorf("%s: logo: %w", path, err)
		}
	}
	return store, nil
}

// Override returns s with each field that other sets. Labels are merged.
func (s Store) Override(other *Store) Store {
	if other == nil {
		return s
	}
	labels := s.Labels
	target, source := reflect.ValueOf(&s).Elem(), reflect.ValueOf(other).Elem()
	for i := range source.NumField() {
		if !source.Field(i).IsZero() {
			target.Field(i).Set(source.Field(i))
		}
	}
	if labels != nil && other.Labels != nil {
		s.Labels = maps.Clone(labels)
		maps.Copy(s.Labels, other.Labels)
	}
	return s
}

func (s *Store) normalize() {
	for _, choice := range []*string{&s.CurrencyPosition, &s.TaxBasedOn, &s.TaxDisplay, &s.TaxTotalDisplay} {
		*choice = strings.ToLower(strings.TrimSpace(*choice))
	}
	country, state, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(s.Country)), ":") // as WooCommerce stores it
	s.Country, s.State = country, cmp.Or(s.State, state)
	s.Currency = strings.ToUpper(strings.TrimSpace(s.Currency))
	s.Locale, s.Timezone, s.Logo = strings.TrimSpace(s.Locale), strings.TrimSpace(s.Timezone), strings.TrimSpace(s.Logo)
}
