package style

import "github.com/receiptgen/receiptgen/internal/css"

// IsLaidOut reports whether a declaration is known.
func IsLaidOut(declaration string) bool { return ParseBlock(declaration).normal != nil }

// IsSupported takes the condition of an @supports rule.
func IsSupported(condition string) bool { return isSupported(css.Parse(condition)) }
