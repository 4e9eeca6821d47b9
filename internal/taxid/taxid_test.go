package taxid

import (
	"fmt"
	"testing"
)

func TestNumbersByTheirShape(t *testing.T) {
	for number, want := range map[string]string{
		"BE0000000097": "BE true", " nl 0000.00.000.B01": "NL true", "EL000000000": "GR true", "GB000000000": "GB true",
		"CHE-000.000.000 MWST": " true", "NO000000000MVA": " true", "0000000097": " false", "US000000000": " false",
		"Dear customer": "DE false", "DE00 0000 0000 0000 0000 00": "DE false", "": " false",
	} {
		if got := fmt.Sprint(Country(number), " ", IsVAT(number)); got != want {
			t.Errorf("%q: %s, want %s", number, got, want)
		}
	}
}
