package explain

import (
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/rule"
	"github.com/receiptgen/receiptgen/internal/wildcard"
)

// bookkeepingMeta are the keys under which WooCommerce and WCPOS keep notes for themselves.
var bookkeepingMeta = strings.Fields(`
	_wc_order_attribution_* _reduced_stock _restock_refunded_items _order_stock_reduced _download_permissions_granted
	_recorded_sales _recorded_coupon_usage_counts _new_order_email_sent _new_order_tracking_complete _edit_lock _edit_last
	_billing_address_index _shipping_address_index _cogs_* _order_version _debug_log_source* is_vat_exempt coupon_info coupon_data
	_woocommerce_pos_* _pos _pos_user _pos_store`)

// bookkeepingMembers are those of the REST API's orders and items that we do not read.
var bookkeepingMembers = strings.Fields(`
	parent_id version date_modified* updated_at customer_ip* customer_user_agent _links links is_editable needs_processing
	currency_symbol parent_name global_unique_id instance_id amount nominal_amount free_shipping uuid cost_of_goods_sold`)

// secretNames may be a meta key or a member at any depth.
var secretNames = strings.Fields(`
	*token* *secret* *password* *passwd* *nonce* *signature* *hash *_hash_* *cookie* *session_id* *cvv* *cvc*
	*_key *apikey* *_source_id *_customer_id *_intent_id *_payment_method_id *mandate_id`)

// secretValues have a key that opens the order or a payment.
var secretValues = []string{"sk_live_*", "sk_test_*", "*_secret_*", "*wc_order_*", "*access_key=*", "*token=*"}

// isOfInterest is true of what a plugin has added, and of those of the order's own texts that a document may leave out.
func isOfInterest(spot *rule.Spot) bool {
	names := namesOf(spot)
	isSecret := wildcard.MatchAny(secretValues, spot.Node.Text) ||
		slices.ContainsFunc(names, func(name string) bool { return wildcard.MatchAny(secretNames, name) })
	switch {
	case isSecret:
		return false
	case spot.MetaKey() != "":
		return !wildcard.MatchAny(bookkeepingMeta, spot.MetaKey())
	case isModelled(spot):
		return isInAddress(spot) || slices.Contains([]string{"customer_note", "transaction_id", "sku"}, spot.Name)
	}
	return !wildcard.MatchAny(bookkeepingMembers, memberOf(spot))
}

// namesOf returns the names on the way from the order to a spot.
func namesOf(spot *rule.Spot) (names []string) {
	for ; spot.Parent != nil; spot = spot.Parent {
		names = append(names, spot.Name)
	}
	slices.Reverse(names)
	return names
}

// memberOf returns the member of the order, or of its item, that a spot is in.
func memberOf(spot *rule.Spot) string {
	names := namesOf(spot)
	if len(names) > 2 && spot.Item().List != "" {
		return names[2]
	}
	return names[0]
}

func isInAddress(spot *rule.Spot) bool {
	names := namesOf(spot)
	return len(names) == 2 && wildcard.MatchAny([]string{"billing", "shipping", "billing_address", "shipping_address"}, names[0])
}

// isModelled reports whether a spot is one of the order's own members, which the builder reads.
func isModelled(spot *rule.Spot) bool {
	member := memberOf(spot)
	switch list := spot.Item().List; {
	case spot.MetaKey() != "":
		return false
	case isInAddress(spot):
		return jsontree.Knows[order.Address](spot.Name)
	case list == rule.Lines:
		return jsontree.Knows[order.Line](member)
	case list == rule.Fees || list == rule.Shipping:
		return jsontree.Knows[order.Charge](member)
	case list == rule.Coupons:
		return jsontree.Knows[order.CouponLine](member)
	case list != "":
		return jsontree.Knows[order.GiftCard](member)
	}
	return jsontree.Knows[order.Order](member)
}
