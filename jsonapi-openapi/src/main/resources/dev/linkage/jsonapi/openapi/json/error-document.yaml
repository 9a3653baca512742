type: object
required: [errors]
properties:
  errors:
    type: array
    minItems: 1
    items:
      type: object
      required: [status, code, title]
      properties:
        id: {type: string, description: What the server has logged the cause under.}
        status: {type: string}
        code: {type: string, description: The same for every error of its kind.}
        title: {type: string}
        detail: {type: string, description: How to mend the request.}
        source:
          type: object
          properties:
            pointer: {type: string}
            parameter: {type: string}
            header: {type: string}
        links:
          type: object
          properties:
            type: {type: string}
        meta: {type: object, additionalProperties: true}
  meta: {type: object, additionalProperties: true}
