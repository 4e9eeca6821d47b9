package render

import (
	"errors"

	"github.com/receiptgen/receiptgen/render/internal/source"
)

// Finding is something wrong at a place in a template's source.
type Finding struct {
	File         string
	Line, Column int    // from 1, the column in characters
	Source       string // that line
	Message      string
	Warning      bool // the template works, but may not show what was meant
}

func (f *Finding) Error() string { return (*source.Finding)(f).Error() }

// exported gives a finding of the packages below the type that callers know.
func exported(err error) error {
	if finding, ok := errors.AsType[*source.Finding](err); ok {
		return (*Finding)(finding)
	}
	return err
}
