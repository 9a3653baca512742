# The components that depend on no type. A description keeps those that it refers to.
schemas:
  Meta: {type: object, additionalProperties: true}
  Link:
    anyOf:
      - type: [string, "null"]
      - type: object
        required: [href]
        properties:
          href: {type: string}
        additionalProperties: true
  Links:
    type: object
    properties:
      self: {$ref: "#/components/schemas/Link"}
      related: {$ref: "#/components/schemas/Link"}
    additionalProperties: {$ref: "#/components/schemas/Link"}
  DocumentLinks:
    type: object
    properties:
      self: {$ref: "#/components/schemas/Link"}
      describedby: {$ref: "#/components/schemas/Link"}
      first: {type: [string, "null"]}
      prev: {type: [string, "null"]}
      next: {type: [string, "null"], description: Null on the last page.}
      last: {type: [string, "null"]}
  PageMeta:
    type: object
    properties:
      total: {type: integer, format: int64, description: "The number of all matches, if page[total] asks for it."}
    additionalProperties: true
  ToManyMeta:
    type: object
    properties:
      total: {type: integer, format: int64, description: "The number of members, if page[PATH][total] asks for it."}
      partial: {type: boolean, description: Whether a filter or a size may have left members out.}
    additionalProperties: true
  Identifier:
    type: object
    required: [type, id]
    properties:
      type: {type: string}
      id: {type: string}
      meta: {$ref: "#/components/schemas/Meta"}
  Resource:
    type: object
    required: [type]
    properties:
      type: {type: string}
      id: {type: string}
      attributes: {type: object, additionalProperties: true}
      relationships: {type: object, additionalProperties: true}
      links: {$ref: "#/components/schemas/Links"}
      meta: {$ref: "#/components/schemas/Meta"}
  Document:
    type: object
    properties:
      data:
        anyOf:
          - $ref: "#/components/schemas/Resource"
          - {type: array, items: {$ref: "#/components/schemas/Resource"}}
          - type: "null"
      included: {type: array, items: {$ref: "#/components/schemas/Resource"}}
      links: {$ref: "#/components/schemas/DocumentLinks"}
      meta: {$ref: "#/components/schemas/Meta"}
  IdFilter:
    type: object
    properties:
      eq: {type: string}
      ne: {type: string}
      in: {type: string, description: A comma list.}
      "null": {type: boolean}
  BooleanFilter:
    type: object
    properties:
      eq: {type: boolean}
      ne: {type: boolean}
      "null": {type: boolean}
  NumberFilter:
    type: object
    properties:
      eq: {type: number}
      ne: {type: number}
      lt: {type: number}
      le: {type: number}
      gt: {type: number}
      ge: {type: number}
      in: {type: string, description: A comma list.}
      "null": {type: boolean}
  StringFilter:
    type: object
    properties:
      eq: {type: string}
      ne: {type: string}
      lt: {type: string}
      le: {type: string}
      gt: {type: string}
      ge: {type: string}
      in: {type: string, description: A comma list.}
      "null": {type: boolean}
      contains: {type: string, description: "For text only, in any case."}
      starts-with: {type: string, description: "For text only, in any case."}

parameters:
  PageAfter:
    {name: "page[after]", in: query, description: A cursor from links.next., schema: {type: string}}
  PageBefore:
    {name: "page[before]", in: query, description: A cursor from links.prev., schema: {type: string}}
  PageNumber:
    name: page[number]
    in: query
    description: The page, from 1. It goes with page[size].
    schema: {type: integer, minimum: 1}
  PageOffset:
    name: page[offset]
    in: query
    description: The resources to skip. It goes with page[limit].
    schema: {type: integer, minimum: 0}
  PageTotal:
    {name: "page[total]", in: query, description: Whether to count all matches into meta.total., schema: {type: boolean}}
  IfMatch:
    {name: If-Match, in: header, description: The ETag that the resource must still have., schema: {type: string}}
  IfNoneMatch:
    {name: If-None-Match, in: header, description: The ETag of a copy that the client has., schema: {type: string}}

responses:
  BadRequest: {description: "A parameter or the body is malformed, unknown or past a limit.", content: &errors {
    application/vnd.api+json: {schema: {$ref: "#/components/schemas/ErrorDocument"}}}}
  Unauthorized: {description: The credentials are missing or wrong., content: *errors}
  Forbidden: {description: The write is not allowed., content: *errors}
  NotFound: {description: "The resource, or a related one, does not exist.", content: *errors}
  Conflict: {description: "The type or id is wrong, or a unique or foreign key would be violated.", content: *errors}
  PreconditionFailed: {description: The resource has changed since its ETag was sent., content: *errors}
  UnsupportedMediaType: {description: The Content-Type is not that of JSON:API., content: *errors}
  Unprocessable: {description: A value is invalid or missing., content: *errors}
  Error: {description: Any other error., content: *errors}
