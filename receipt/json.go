package receipt

import (
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/schema"
)

// MarshalJSON writes the data with every amount as a number, and beside it formatted, as in total_display.
func (d Data) MarshalJSON() ([]byte, error) {
	return schema.Of[Data]().Encode(&d, d.Unknown, &d.Hints), nil
}

// UnmarshalJSON reads what MarshalJSON or WCPOS wrote. It ignores the _display
// fields, which follow from the amounts.
func (d *Data) UnmarshalJSON(data []byte) error {
	tree, err := jsontree.Parse(string(data))
	if err != nil {
		return err
	}
	d.Unknown = schema.Of[Data]().Unknown(tree)
	return jsontree.Decoder{}.Decode(tree, d)
}
