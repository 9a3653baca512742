properties:
  name: {type: string}
