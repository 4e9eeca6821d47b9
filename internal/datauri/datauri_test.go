package datauri

import "testing"

func TestContent(t *testing.T) {
	for uri, want := range map[string]string{
		"data:text/plain;base64,aGk=":      "hi",
		"data:text/plain;base64,aGk":       "hi",
		"data:text/plain;base64,aGk%3D":    "hi",
		"data:text/plain;base64,a G\nk=\n": "hi",
		"data:text/plain;base64,a\tGk=":    "hi",
		"data:image/svg+xml,%3Csvg a b":    "<svg a b",
		"data:image/svg+xml,100% x":        "100% x",
		"data:,":                           "",
	} {
		if got, err := Content(uri); string(got) != want || err != nil {
			t.Errorf("%q holds %q, %v; want %q", uri, got, err, want)
		}
	}
	if got, err := Content("data:;base64,a*k="); err == nil {
		t.Errorf("damaged base64 holds %q", got)
	}
}
