import { CODE_SERVERS } from '../../scripts/lib/codeServer.mjs';
import { RemoteWorkbench } from '../support/codeServer.mjs';
import { itWorksOnARealServer } from '../support/remoteJourney.mjs';
import { useWorkbench } from '../support/workbench.mjs';

describe(`code-server ${CODE_SERVERS.oldest.version}`, function () {
  this.timeout(2 * this.timeout());
  itWorksOnARealServer(useWorkbench({}, new RemoteWorkbench(CODE_SERVERS.oldest)));
});
