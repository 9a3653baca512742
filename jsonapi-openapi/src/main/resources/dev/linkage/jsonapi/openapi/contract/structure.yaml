# The members that each object of a description may have, as JSON Schema. A document is checked against "openapi" or
# "swagger". The loader sets "schema" to the meta-schema of the document's version.
$defs:
  schema: true
  text: &text {type: string}
  flag: &flag {type: boolean}
  texts: &texts {type: array, items: *text}
  extensions: &x {"^x-": true}
  docs: &docs {type: object, required: [url], properties: {url: *text, description: *text}}
  security: &security {type: array, items: {type: object, additionalProperties: *texts}}
  tags: &tags
    type: array
    items: {type: object, required: [name], properties: {name: *text, description: *text, externalDocs: *docs}}
  info: &info
    type: object
    required: [title, version]
    properties:
      {title: *text, version: *text, summary: *text, description: *text, termsOfService: *text,
       contact: {type: object}, license: {type: object, required: [name]}}
    patternProperties: *x
    additionalProperties: false
  reference: &reference {type: object, required: [$ref], properties: {$ref: *text}}
  required-in-path: &required-in-path
    if: {required: [in], properties: {in: {const: path}}}
    then: {required: [required], properties: {required: {const: true}}}

  # OpenAPI 3.0 and 3.1

  openapi:
    type: object
    required: [info]
    properties:
      openapi: *text
      info: *info
      jsonSchemaDialect: *text
      servers: &servers
        type: array
        items:
          type: object
          required: [url]
          properties:
            url: *text
            variables: {type: object, additionalProperties: {type: object, required: [default], properties: {default: *text}}}
      paths:
        type: object
        patternProperties: {"^/": {$ref: "#/$defs/path"}, "^x-": true}
        additionalProperties: false
      webhooks: {type: object, additionalProperties: {$ref: "#/$defs/path"}}
      components: {$ref: "#/$defs/components"}
      security: *security
      tags: *tags
      externalDocs: *docs
    patternProperties: *x
    additionalProperties: false
    if: {properties: {openapi: {pattern: "^3\\.0"}}}
    then: {required: [paths]}
  components:
    type: object
    properties:
      schemas: {type: object, additionalProperties: {$ref: "#/$defs/schema"}}
      parameters: {type: object, additionalProperties: {$ref: "#/$defs/parameter"}}
      requestBodies: {type: object, additionalProperties: {$ref: "#/$defs/body"}}
      responses: {type: object, additionalProperties: {$ref: "#/$defs/response"}}
      headers: {type: object, additionalProperties: {$ref: "#/$defs/header"}}
      securitySchemes: {type: object, additionalProperties: {$ref: "#/$defs/scheme"}}
      pathItems: {type: object, additionalProperties: {$ref: "#/$defs/path"}}
      examples: {type: object}
      links: {type: object}
      callbacks: {type: object}
    patternProperties: *x
    additionalProperties: false
  path:
    type: object
    properties:
      {$ref: *text, summary: *text, description: *text, servers: *servers,
       parameters: {type: array, items: {$ref: "#/$defs/parameter"}}}
    patternProperties: {"^(get|put|post|delete|options|head|patch|trace)$": {$ref: "#/$defs/operation"}, "^x-": true}
    additionalProperties: false
  operation:
    type: object
    properties:
      {operationId: *text, tags: *texts, summary: *text, description: *text, externalDocs: *docs, deprecated: *flag,
       servers: *servers, security: *security, callbacks: {type: object},
       parameters: {type: array, items: {$ref: "#/$defs/parameter"}},
       requestBody: {$ref: "#/$defs/body"},
       responses:
         {type: object, minProperties: 1, additionalProperties: false,
          patternProperties: {"^([1-5](XX|[0-9]{2})|default)$": {$ref: "#/$defs/response"}, "^x-": true}}}
    patternProperties: *x
    additionalProperties: false
  parameter:
    if: *reference
    else:
      type: object
      required: [name, in]
      properties:
        {name: *text, in: {enum: [path, query, header, cookie]}, description: *text, required: *flag, deprecated: *flag,
         style: {enum: [simple, label, matrix, form, spaceDelimited, pipeDelimited, deepObject]}, explode: *flag,
         allowEmptyValue: *flag, allowReserved: *flag, example: true, examples: {type: object},
         schema: {$ref: "#/$defs/schema"}, content: {$ref: "#/$defs/content", minProperties: 1, maxProperties: 1}}
      patternProperties: *x
      additionalProperties: false
      allOf: [*required-in-path, {if: {required: [content]}, else: {required: [schema]}}]
  header:
    if: *reference
    else:
      type: object
      properties: {required: *flag, schema: {$ref: "#/$defs/schema"}, content: {$ref: "#/$defs/content"}}
  body:
    if: *reference
    else:
      type: object
      required: [content]
      properties: {description: *text, required: *flag, content: {$ref: "#/$defs/content"}}
      patternProperties: *x
      additionalProperties: false
  response:
    if: *reference
    else:
      type: object
      required: [description]
      properties:
        {description: *text, content: {$ref: "#/$defs/content"}, links: {type: object},
         headers: {type: object, additionalProperties: {$ref: "#/$defs/header"}}}
      patternProperties: *x
      additionalProperties: false
  content:
    type: object
    additionalProperties:
      type: object
      properties: {schema: {$ref: "#/$defs/schema"}, example: true, examples: {type: object}, encoding: {type: object}}
      patternProperties: *x
      additionalProperties: false
  scheme:
    if: *reference
    else:
      type: object
      required: [type]
      properties: {type: {enum: [apiKey, http, mutualTLS, oauth2, openIdConnect]}}
      allOf:
        - &api-key {if: {properties: {type: {const: apiKey}}}, then: {required: [name, in]}}
        - {if: {properties: {type: {const: http}}}, then: {required: [scheme]}}
        - {if: {properties: {type: {const: oauth2}}}, then: {required: [flows]}}
        - {if: {properties: {type: {const: openIdConnect}}}, then: {required: [openIdConnectUrl]}}

  # Swagger 2.0

  swagger:
    type: object
    required: [info, paths]
    properties:
      swagger: *text
      info: *info
      host: *text
      basePath: {type: string, pattern: "^/"}
      schemes: *texts
      consumes: *texts
      produces: *texts
      paths:
        type: object
        patternProperties: {"^/": {$ref: "#/$defs/swagger-path"}, "^x-": true}
        additionalProperties: false
      definitions: {type: object, additionalProperties: {$ref: "#/$defs/schema"}}
      parameters: {type: object, additionalProperties: {$ref: "#/$defs/swagger-parameter"}}
      responses: {type: object, additionalProperties: {$ref: "#/$defs/swagger-response"}}
      securityDefinitions:
        type: object
        additionalProperties:
          type: object
          required: [type]
          properties: {type: {enum: [basic, apiKey, oauth2]}, flow: {enum: [implicit, password, application, accessCode]}}
          allOf: [*api-key, {if: {properties: {type: {const: oauth2}}}, then: {required: [flow]}}]
      security: *security
      tags: *tags
      externalDocs: *docs
    patternProperties: *x
    additionalProperties: false
  swagger-path:
    type: object
    properties: {$ref: *text, parameters: {type: array, items: {$ref: "#/$defs/swagger-parameter"}}}
    patternProperties: {"^(get|put|post|delete|options|head|patch)$": {$ref: "#/$defs/swagger-operation"}, "^x-": true}
    additionalProperties: false
  swagger-operation:
    type: object
    required: [responses]
    properties:
      {operationId: *text, tags: *texts, summary: *text, description: *text, externalDocs: *docs, deprecated: *flag,
       schemes: *texts, consumes: *texts, produces: *texts, security: *security,
       parameters: {type: array, items: {$ref: "#/$defs/swagger-parameter"}},
       responses:
         {type: object, minProperties: 1, additionalProperties: false,
          patternProperties: {"^([1-5][0-9]{2}|default)$": {$ref: "#/$defs/swagger-response"}, "^x-": true}}}
    patternProperties: *x
    additionalProperties: false
  swagger-parameter:
    if: *reference
    else:
      type: object
      required: [name, in]
      properties: {name: *text, in: {enum: [path, query, header, body, formData]}, description: *text, required: *flag}
      allOf: [*required-in-path]
      if: {properties: {in: {const: body}}}
      then:
        required: [schema]
        properties: {name: true, in: true, description: true, required: true, schema: {$ref: "#/$defs/schema"}}
        patternProperties: *x
        additionalProperties: false
      else: {$ref: "#/$defs/swagger-value"}
  swagger-value:
    type: object
    required: [type]
    properties:
      {name: true, in: true, description: true, required: true, allowEmptyValue: *flag, default: true,
       type: {enum: [string, number, integer, boolean, array, file]}, format: *text, pattern: *text, enum: {type: array},
       items: {$ref: "#/$defs/swagger-value"}, collectionFormat: {enum: [csv, ssv, tsv, pipes, multi]}}
    patternProperties:
      {"^(minimum|maximum|multipleOf)$": {type: number}, "^(min|max)(Length|Items)$": {type: integer, minimum: 0},
       "^(exclusiveMinimum|exclusiveMaximum|uniqueItems)$": *flag, "^x-": true}
    additionalProperties: false
  swagger-response:
    if: *reference
    else:
      type: object
      required: [description]
      properties:
        description: *text
        schema: {if: {type: object, required: [type], properties: {type: {const: file}}}, else: {$ref: "#/$defs/schema"}}
        headers: {type: object, additionalProperties: {$ref: "#/$defs/swagger-value"}}
        examples: {type: object}
      patternProperties: *x
      additionalProperties: false
