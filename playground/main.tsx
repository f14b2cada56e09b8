import 'graphiql/style.css';
import './playground.css';
import { createRoot } from 'react-dom/client';
import { resumeSession } from './session.ts';
import { themeGraphiql } from './theme.ts';
import { Welcome } from './welcome.tsx';
import { Workspace } from './workspace.tsx';

themeGraphiql();
const root = createRoot(document.body.appendChild(document.createElement('div')));
root.render((await resumeSession()) ? <Workspace /> : <Welcome />);
