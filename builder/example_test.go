package builder_test

import (
	"fmt"
	"log"

	"github.com/receiptgen/receiptgen/builder"
	"github.com/receiptgen/receiptgen/builder/order"
)

func ExampleFromJSON() {
	input := []byte(`{"currency": "EUR", "total": "1234.50", "line_items": [{"name": "Lamp", "total": "1234.50"}]}`)
	data, err := builder.FromJSON(input, builder.Options{Store: &order.Store{Locale: "de_DE"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(data.Labels["total"], data.Hints.FormatMoney(data.Statement.Total))
	// Output: Summe 1.234,50 €
}

func ExampleCheck() {
	bundle, err := order.Parse([]byte(`{"total": "12.00", "line_items": [{"total": "10.00"}]}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(builder.Check(bundle, builder.Options{})[0])
	// Output: total: is 12.00, but the sum of lines, fees, shipping and tax is 10.00
}
