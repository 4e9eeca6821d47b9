second_locale: es_ES
labels:
  thank_you_purchase: Thank you! ¡Gracias!
