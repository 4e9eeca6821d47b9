package exact

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/receiptgen/receiptgen/internal/limit"
)

// Parse reads a number as JSON writes it or as a person types it: "12.5",
// "12,50", "1,234.50", "1.234,50", "1 234,50". It refuses "1,234", which is a
// thousand to some and a little over one to others.
func Parse(text string) (decimal.Decimal, error) {
	if len(text) > limit.NumberLength {
		return decimal.Zero, fmt.Errorf("%.20q… is over the limit of %d characters in a number", text, limit.NumberLength)
	}
	typed := strings.Replace(strings.TrimSpace(text), "−", "-", 1)
	if d, err := decimal.NewFromString(typed); err == nil && !strings.ContainsAny(typed, "eE") {
		return d, nil
	}
	forms := spellings()
	if match := forms.scientific.FindStringSubmatch(typed); match != nil {
		if exponent, err := strconv.Atoi("0" + match[1]); err != nil || exponent > limit.Exponent {
			return decimal.Zero, fmt.Errorf("%q is over the limit of %d for an exponent", text, limit.Exponent)
		}
		return decimal.NewFromString(typed)
	}
	switch {
	case forms.ambiguous.MatchString(typed):
		return decimal.Zero, fmt.Errorf("%q is ambiguous: the comma may mark thousands or decimals; write %s or %s",
			text, strings.Replace(typed, ",", "", 1), strings.Replace(typed, ",", ".", 1))
	case forms.decimalPoint.MatchString(typed):
		return decimal.NewFromString(withoutGroups(typed, '.'))
	case forms.decimalComma.MatchString(typed):
		return decimal.NewFromString(withoutGroups(typed, ','))
	}
	return decimal.Zero, fmt.Errorf("%q is not an amount", text)
}

type numberForms struct {
	scientific, ambiguous, decimalPoint, decimalComma *regexp.Regexp
}

var spellings = sync.OnceValue(func() numberForms {
	const gap = ` \x{a0}\x{202f}'’`
	return numberForms{
		scientific:   regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?(\d+))?$`),
		ambiguous:    regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`),
		decimalPoint: regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:,\d\d)*(?:[,` + gap + `]\d{3})+(?:\.\d+)?$`),
		decimalComma: regexp.MustCompile(`^[-+]?(?:\d+|[1-9]\d{0,2}(?:[.` + gap + `]\d{3})+)(?:,\d+)?$`),
	}
})

func withoutGroups(text string, point rune) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == point:
			return '.'
		case r == '-' || r >= '0' && r <= '9':
			return r
		}
		return -1
	}, text)
}
