import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import type { Store } from 'omnischema/store';
import { type CaseContext, type Cases, fails, hexId, named, refused } from './support.js';

type Tenants = Record<'store' | 'ours' | 'theirs', Store> & Record<'Plan' | 'Project' | 'Task', Schema>;

async function openTenants({ compile, open }: CaseContext): Promise<Tenants> {
  const tenant = { type: 'String', required: true, ui: { exclude: true } } as const;
  const Plan = compile({ name: 'String' }, 'Plan');
  const tasks = [{ schema: 'Task', db: { foreignKeyField: 'project' } }];
  const Project = compile({ tenant, name: 'String', plan: Plan, tasks }, 'Project');
  const Task = compile({ tenant, name: 'String', project: Project }, 'Task');
  const store = await open([Project]);
  return {
    store,
    ours: store.scoped({ tenant: 'us' }),
    theirs: store.scoped({ tenant: 'them' }),
    Plan,
    Project,
    Task,
  };
}

export const scopeCases: Cases = {
  async 'a scope filters every read, update and removal'(context) {
    const { store, ours, theirs, Project } = await openTenants(context);
    const projects = ours.collection(Project);
    await projects.create({ name: 'Ours' });
    const secret = await theirs.collection(Project).create({ name: 'Secret' });
    await named(projects.find(), 'Ours');
    await named(projects.find({ where: { tenant: 'them' } }));
    await named(projects.find({ search: 'secret' }));
    assert.deepEqual(
      [await projects.count(), await projects.get(secret.id), await projects.remove(secret.id)],
      [1, null, false],
    );
    await fails(projects.update(secret.id, { name: 'Taken' }), 'NotFoundError');
    await refused(projects.create({ id: secret.id }), 'id unique');
    await named(store.collection(Project).find(), 'Ours', 'Secret');
  },

  async 'a scope stamps every write'(context) {
    const { store, ours, Project } = await openTenants(context);
    const projects = ours.collection(Project);
    const { id } = await projects.create({ tenant: 'them' });
    await projects.update(id, { tenant: 'them' });
    await projects.update(id, { tenant: null });
    await projects.createMany([{}]);
    await ours.load({ Project: [{ id: hexId(1), tenant: 'them' }] });
    assert.deepEqual(
      (await store.collection(Project).find()).map(({ tenant }) => tenant),
      ['us', 'us', 'us'],
    );
  },

  async 'references and populate stay inside the scope'(context) {
    const { store, ours, theirs, Plan, Project, Task } = await openTenants(context);
    const plan = await store.collection(Plan).create({ name: 'Shared' });
    const project = await ours.collection(Project).create({ plan });
    await refused(theirs.collection(Task).create({ project }), 'project rule');

    const stray = await store.collection(Task).create({ tenant: 'them', project });
    assert.deepEqual(await ours.collection(Project).find({ populate: ['plan', 'tasks'] }), [
      { ...project, plan, tasks: [] },
    ]);
    assert.equal(
      (await theirs.collection(Task).get(stray.id, { populate: ['project'] }))?.project,
      undefined,
    );
    await fails(ours.collection(Project).remove(project.id), 'ConflictError');
  },

  async 'a scope that would confine nothing is refused, and none can be widened'(context) {
    const { store, ours, Project } = await openTenants(context);
    for (const values of [{}, { tenant: undefined }, { tenant: null }, { tenant: { ne: '' } }]) {
      assert.throws(() => store.scoped(values).collection(Project), { name: 'ValidationError' });
    }
    assert.throws(() => store.scoped({ tennant: 'us' }), { name: 'DefinitionError' });
    assert.throws(() => ours.scoped({ tenant: 'them' }), { name: 'ValidationError' });
    const narrow = await ours.scoped({ name: 'Only' }).collection(Project).create({});
    assert.deepEqual([narrow.tenant, narrow.name], ['us', 'Only']);
  },

  async 'a field may be unique for each tenant'({ compile, open }) {
    const User = compile(
      { tenant: 'String', email: { type: 'Email', db: { unique: { per: 'tenant' } } } },
      'User',
    );
    const store = await open([User]);
    const [ours, theirs] = [
      store.scoped({ tenant: 'us' }).collection(User),
      store.scoped({ tenant: 'them' }).collection(User),
    ];
    await theirs.create({ email: 'ada@example.com' });
    assert.equal((await ours.upsert({ email: 'ada@example.com' }, {}))._version, 1);
    await refused(ours.create({ email: 'ADA@example.com' }), 'email unique');
  },

  async 'where only a subtype has the field, no record is written that the scope would not find'({
    compile,
    open,
  }) {
    const Page = compile({ name: 'String' }, { name: 'Page', db: { inheritance: 'single' } });
    const Draft = compile({ tenant: 'String' }, 'Draft', Page);
    const pages = (await open([Page, Draft])).scoped({ tenant: 'us' }).collection(Page);
    await refused(pages.create({ name: 'Lost' }), '_type enum');
    await pages.create({ _type: 'Draft', name: 'Found' });
    await named(pages.find(), 'Found');
  },
};
