package order

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/overlay"
	"github.com/receiptgen/receiptgen/internal/picture"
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

	// OrderLanguage prints an order in the language that it was placed in, where
	// it says. A Locale of "order" sets it.
	OrderLanguage bool `json:"use_order_language"`
	// SecondLocale puts that language's labels beside the first's.
	SecondLocale string `json:"second_locale"`
	// POSLabels are the shop's own labels in WCPOS. Labels win over them, and unknown keys are ignored.
	POSLabels map[string]string `json:"receipt_i18n"`

	Titles        Titles   `json:"titles"`
	Bank          Bank     `json:"bank"`
	EInvoice      EInvoice `json:"einvoice"`
	DaysToPay     *int     `json:"days_to_pay" validate:"omitempty,min=0,max=3650"`
	ExemptionNote string   `json:"exemption_note"`
	// IntraEUNote takes the place of "Reverse charge", for a shop that sells goods.
	IntraEUNote string `json:"intra_eu_note"`
	// ExportNote is for an order without tax that leaves the EU.
	ExportNote string `json:"export_note"`
	// NoTaxNote is the ground for an untaxed amount that has no other.
	NoTaxNote string `json:"no_tax_note"`
	// TaxMarks replace the letter of a tax group, by its percentage: {"8": "※"}.
	TaxMarks     map[string]string `json:"tax_marks" validate:"dive,keys,numeric,endkeys"`
	InvoiceShows []string          `json:"invoice_shows" validate:"dive,oneof=supply_date line_tax place_of_supply signature"`

	Fields     []Field           `json:"fields" validate:"max=100,dive"`
	LineFields []Field           `json:"line_fields" validate:"max=100,dive"`
	HideMeta   []string          `json:"hide_meta" validate:"max=100"`                  // keys, in which * stands for any text
	Cashiers   map[string]string `json:"cashiers" validate:"dive,keys,numeric,endkeys"` // names by user id

	// Plugins say where plugins keep their facts in an order. Parse ignores them in a bundle's store.
	Plugins Rules `json:"plugins"`
	// PayLater are the ids of payment methods whose orders are due until they are completed.
	PayLater []string `json:"pay_later" validate:"max=100"`
	// PaymentFees are the names of negative fees that are payments. In them, * stands for any text.
	PaymentFees   []string      `json:"payment_fees" validate:"max=100"`
	AddressFields AddressFields `json:"address_fields"`

	Columns Columns `json:"columns"`
	// Pictures is the folder of the products' pictures. Parse ignores it in a bundle's store.
	Pictures   string `json:"pictures"`
	WeightUnit string `json:"weight_unit" validate:"max=10"`

	// Paper takes the place of A4 and Letter. Rolls and labels keep their own.
	Paper string            `json:"paper" validate:"omitempty,page"`
	Theme Theme             `json:"theme"`
	Vars  map[string]string `json:"vars"`

	// Warnings says what ParseStore had to guess, and what looks like a mistake.
	Warnings []string `json:"-"`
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

// Override returns s with each field that other sets. Labels and Vars are
// merged, and so are the fields of Titles, Bank, Columns, EInvoice and Theme.
func (s Store) Override(other *Store) Store {
	if other == nil {
		return s
	}
	over := *other
	over.normalize()
	over.Labels = overlay.Map(s.Labels, over.Labels)
	over.Vars = overlay.Map(s.Vars, over.Vars)
	over.Titles = overlay.Struct(s.Titles, over.Titles)
	over.Bank = overlay.Struct(s.Bank, over.Bank)
	over.Columns = overlay.Struct(s.Columns, over.Columns)
	over.EInvoice = overlay.Struct(s.EInvoice, over.EInvoice)
	over.Theme = overlay.Struct(s.Theme, over.Theme)
	if over.Locale != "" && s.Locale != "" && locale.Language(over.Locale) != locale.Language(s.Locale) {
		s.POSLabels = nil // they are in the language that is being replaced
	}
	return overlay.Struct(s, over)
}

// dropFileNames keeps a store that came with an order from naming files on this machine.
func (s *Store) dropFileNames(warnings *[]string) {
	for _, font := range s.Theme.fonts() {
		if *font != "" {
			*warnings = append(*warnings, fmt.Sprintf("store.theme: %.60q is ignored; only a store file can name a font", *font))
			*font = ""
		}
	}
	if s.Pictures != "" {
		*warnings = append(*warnings, fmt.Sprintf("store.pictures: %.60q is ignored; only a store file can name a folder", s.Pictures))
		s.Pictures = ""
	}
	if s.Logo != "" && picture.IsFileName(s.Logo) {
		*warnings = append(*warnings, picture.NotFromAnOrder("store.logo", s.Logo))
		s.Logo = ""
	}
	if letterhead := s.Theme.Letterhead; letterhead != "" && !strings.HasPrefix(letterhead, "data:") {
		*warnings = append(*warnings, fmt.Sprintf("store.theme: %.60q is ignored; only a store file can name a letterhead", letterhead))
		s.Theme.Letterhead = ""
	}
}

func (s *Store) normalize() {
	for _, choice := range []*string{&s.CurrencyPosition, &s.TaxBasedOn, &s.TaxDisplay, &s.TaxTotalDisplay, &s.Paper, &s.Theme.LogoWidth} {
		*choice = strings.ToLower(strings.TrimSpace(*choice))
	}
	country, state, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(s.Country)), ":") // as WooCommerce stores it
	s.Country = cmp.Or(locale.CountryCode(country), country)
	s.Bank.IBAN = bareIBAN(s.Bank.IBAN)
	s.State = cmp.Or(s.State, state)
	s.Currency = strings.ToUpper(strings.TrimSpace(s.Currency))
	for _, text := range []*string{&s.Locale, &s.Timezone, &s.Logo, &s.Theme.Accent} {
		*text = strings.TrimSpace(*text)
	}
	if strings.EqualFold(s.Locale, "order") {
		s.Locale = ""
		s.OrderLanguage = true
	}
}

// Completed returns the store as ParseStore would have returned it, or the rule that it breaks.
func (s Store) Completed() (Store, error) {
	s.normalize()
	return s, validate(&s)
}
