package order

import "github.com/receiptgen/receiptgen/internal/jsontree"

// MarshalJSON writes the order as the REST API does. An amount that was never set is "".
func (o Order) MarshalJSON() ([]byte, error) { return encodeRecord(&o), nil }

// UnmarshalJSON reads a bare order as it stands. Parse also completes and checks it.
func (o *Order) UnmarshalJSON(data []byte) error { return decodeRecord(data, o) }

// MarshalJSON writes the store as a store file.
func (s Store) MarshalJSON() ([]byte, error) { return encodeRecord(&s), nil }

// UnmarshalJSON reads a store as it stands. ParseStore also checks it.
func (s *Store) UnmarshalJSON(data []byte) error { return decodeRecord(data, s) }

// MarshalJSON writes the time as the REST API does, or null.
func (t Time) MarshalJSON() ([]byte, error) { return new(t.node()).Append(nil), nil }

// UnmarshalJSON reads any spelling that an order's dates may have.
func (t *Time) UnmarshalJSON(data []byte) error {
	root, err := jsontree.Read(data)
	if err == nil {
		*t, err = parseTime(root)
	}
	return err
}

// MarshalJSON writes the value as the plugin stored it.
func (v Value) MarshalJSON() ([]byte, error) { return new(v.node()).Append(nil), nil }

// UnmarshalJSON reads any JSON value.
func (v *Value) UnmarshalJSON(data []byte) error { return decodeRecord(data, v) }

func encodeRecord[T Order | Store](record *T) []byte {
	var root jsontree.Node
	jsontree.Patch(&root, new(T), record, encodeOwnType)
	return root.Append(nil)
}

func decodeRecord[T Order | Store | Value](data []byte, record *T) error {
	root, err := jsontree.Read(data)
	if err != nil {
		return err
	}
	return jsontree.Decoder{Custom: new(Bundle).decodeStoreType}.Decode(root, record)
}
