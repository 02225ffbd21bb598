// Written by "omnischema migrations new": the records of this snapshot, as they are stored.
export interface Records {
  Customer: {
    id: string;
    _version: number;
    organisation: string;
    name: string;
    email: string;
    country?: string;
    kind: 'person' | 'firm';
    vatId?: string;
    deletedAt?: Date;
  };
  Invoice: {
    id: string;
    _version: number;
    organisation: string;
    number?: number;
    customer: string;
    status: 'draft' | 'sent' | 'paid';
    date?: Date;
    due: Date;
    lines: Array<Embedded>;
    total?: number;
    seller?: string;
    order?: Record<string, unknown>;
    deletedAt?: Date;
  };
  Organisation: {
    id: string;
    _version: number;
    name: string;
  };
  Product: {
    id: string;
    _version: number;
    organisation: string;
    name: string;
    sku: string;
    price: number;
    cost?: number;
    stock: number;
    photo?: Record<string, unknown>;
  };
  User: {
    id: string;
    _version: number;
    organisation: string;
    name: string;
    email: string;
    password: string;
    role: 'owner' | 'seller';
  };
}

export interface Embedded {
  product: string;
  quantity: number;
  price: number;
}
