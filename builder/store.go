package builder

import (
	"cmp"
	"image/color"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/colour"
	"github.com/receiptgen/receiptgen/internal/paper"
	"github.com/receiptgen/receiptgen/receipt"
)

// describeStore returns the shop as the store file or the bundle has it.
func (p *presenter) describeStore() receipt.Store {
	s, text := p.store, p.text
	place := cleanAddress(order.Address{
		Address1: s.Address1, Address2: s.Address2, City: s.City, State: s.State, Postcode: s.Postcode, Country: s.Country,
	})
	store := receipt.Store{
		ID: s.ID, Name: text(s.Name), Phone: text(s.Phone), Email: text(s.Email), URL: text(s.URL), Logo: s.Logo,
		Address: receipt.StoreAddress{
			Address1: place.Address1, Address2: place.Address2, City: place.City,
			State: place.State, Postcode: place.Postcode, Country: place.Country,
		},
		OpeningHoursNotes: text(s.OpeningHoursNotes), PersonalNotes: text(s.PersonalNotes),
		Policies: text(s.Policies), FooterImprint: text(s.FooterImprint),
		Titles: receipt.Titles(s.Titles), InvoiceShows: s.InvoiceShows, Bank: receipt.Bank(s.Bank),
		Columns: receipt.Columns(s.Columns), WeightUnit: text(s.WeightUnit), NoTaxNote: text(s.NoTaxNote), EInvoice: receipt.EInvoice(s.EInvoice),
	}
	for _, line := range s.AddressLines {
		store.AddressLines = append(store.AddressLines, strings.Split(text(line), "\n")...)
	}
	if store.AddressLines == nil {
		store.AddressLines = p.addressLines(place, "")
	}
	for _, id := range s.TaxIDs {
		store.TaxIDs = append(store.TaxIDs, p.taxID(id, "store_tax_id_label_"))
	}
	p.addOpeningHours(&store)
	return store
}

func (p *presenter) addOpeningHours(store *receipt.Store) {
	each, joined := p.calendar.weekHours(p.store.OpeningHours.Days, p.data.Labels["closed"])
	if hours := p.text(p.store.OpeningHours.Text); hours != "" {
		each = strings.Split(hours, "\n")
		joined = each
	}
	store.OpeningHours = strings.Join(joined, "\n")
	store.OpeningHoursVertical = strings.Join(each, "\n")
	store.OpeningHoursInline = strings.Join(joined, ", ")
}

// setStore adds the shop with its look, and writes its account as people copy it.
func (p *presenter) setStore(store receipt.Store) {
	if bank := &store.Bank; bank.IBAN != "" || bank.Account != "" {
		bank.Holder = cmp.Or(bank.Holder, store.Name)
		bank.IBAN = inFours(bank.IBAN)
		bank.BIC = strings.ToUpper(bank.BIC)
	}
	p.data.Store = store
	p.data.Theme = themeOf(&p.store.Theme)
	p.data.Theme.Paper = p.store.Paper
	p.data.Theme.PictureFolder = p.store.Pictures
	p.data.Vars = p.store.Vars
}

func inFours(iban string) string {
	var groups []string
	for group := range slices.Chunk([]rune(strings.ToUpper(strings.ReplaceAll(iban, " ", ""))), 4) {
		groups = append(groups, string(group))
	}
	return strings.Join(groups, " ")
}

const defaultAccent = "#1f4e79"

func themeOf(theme *order.Theme) receipt.Theme {
	fill := cmp.Or(colour.Parse(theme.Accent), colour.Parse(defaultAccent))
	ink, onFill := inkOf(fill), colour.White
	if ink != fill {
		onFill = colour.Black
	}
	logoWidth, _ := paper.Millimetres(theme.LogoWidth) // without one, 0
	result := receipt.Theme{
		Fill: colour.Hex(fill), OnFill: colour.Hex(onFill), Ink: colour.Hex(ink),
		Tint:      colour.Hex(colour.Mix(fill, colour.White, 0.93)),
		LogoWidth: int(logoWidth * dotsInMillimetre), HidesName: theme.ShowName != nil && !*theme.ShowName,
		EmailLogo: theme.EmailLogo, Letterhead: theme.Letterhead, HasLetterhead: theme.Letterhead != "",
		FontFile: theme.Font, BoldFontFile: theme.FontBold, ItalicFontFile: theme.FontItalic,
	}
	if theme.Accent != "" {
		result.Accent = result.Fill
	}
	if theme.Font != "" {
		result.Font = "receipt-theme"
	}
	return result
}

const dotsInMillimetre = 8

// inkOf darkens a colour until it can be read on white. A darkened yellow is olive, so that goes on to almost black.
func inkOf(fill color.RGBA) color.RGBA {
	const yellowness, almostBlack = 64, 0.84
	red, green, blue := int(fill.R), int(fill.G), int(fill.B)
	if min(red, green)-blue > yellowness && 10*min(red, green) > 7*max(red, green) && !colour.IsDark(fill) {
		return colour.Mix(fill, colour.Black, almostBlack)
	}
	ink := fill
	for !colour.IsDark(ink) {
		ink = colour.Mix(ink, colour.Black, 0.08)
	}
	return ink
}
