days_to_pay: 14
bank:
  iban: DE89 3704 0044 0532 0130 00
