package builder

import (
	"cmp"
	"strings"

	"github.com/receiptgen/receiptgen/builder/internal/plugin"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

const defaultLocale = "en_US"

// useOrderLanguage switches a store to the language that an order was placed
// in. The shop's own labels and titles are in its own language, so they go.
func useOrderLanguage(store *order.Store, language string) {
	_, isKnown := locale.Find(language)
	if !isKnown || locale.Language(language) == locale.Language(cmp.Or(store.Locale, defaultLocale)) {
		return
	}
	store.Locale = language
	store.Labels = nil
	store.POSLabels = nil
	store.Titles = order.Titles{}
}

func (p *presenter) findLocale(name string) *locale.Locale {
	loc, known := locale.Find(name)
	switch {
	case !known:
		p.warn("locale %.40q is not known; English is used", name)
	case !loc.Translated && len(p.store.Labels)+len(p.store.POSLabels) == 0:
		p.warn(`locale %.40q has no labels, so they are in English; give your own under "labels" in the store file`, name)
	}
	return loc
}

// labels lays the shop's words over the locale's, and puts a second language's beside them.
func (p *presenter) labels(loc *locale.Locale) map[string]string {
	labels := loc.Labels()
	for key, text := range p.store.POSLabels {
		if key == "included_tax" { // WCPOS's stands alone, and ours comes before a tax's name
			key = "tax_included"
		}
		if _, known := labels[key]; known && text != "" {
			labels[key] = plaintext.Decode(text)
		}
	}
	if own := p.store.Labels["included_tax"]; own != "" && own != labels["included_tax"] {
		labels["tax_included"] = own
	}
	if own := cmp.Or(p.store.Labels["tax"], labels["tax"]); own != loc.Label("tax") { // the shop's word heads the rates too
		labels["tax_rate_heading"] = own
	}
	for key, text := range p.store.Labels {
		labels[key] = cmp.Or(text, labels[key])
	}
	if p.store.SecondLocale != "" {
		addSecondLanguage(labels, p.findLocale(p.store.SecondLocale).Labels())
	}
	return labels
}

func addSecondLanguage(labels, second map[string]string) {
	for key, text := range second {
		if labels[key] != text && !strings.HasSuffix(labels[key], " / "+text) {
			labels[key] += " / " + text
		}
	}
}

// label returns a rule's label, which may be the key of one of ours.
func (p *presenter) label(text string) string { return cmp.Or(p.data.Labels[text], p.text(text)) }

// text returns a shop's text in the receipt's language, without entities.
func (p *presenter) text(stored string) string {
	return plaintext.Decode(plugin.Translate(stored, p.language))
}

// stripped is text for what may hold HTML.
func (p *presenter) stripped(stored string) string {
	return plaintext.StripTags(plugin.Translate(stored, p.language))
}
