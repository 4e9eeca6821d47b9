// Package banking checks the codes of bank accounts.
package banking

import (
	"regexp"
	"strings"
	"sync"
)

var bic = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i)[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$`) })

// IsBIC reports whether text has the form of a bank's code. It may have spaces in it.
func IsBIC(text string) bool { return bic().MatchString(strings.ReplaceAll(text, " ", "")) }
